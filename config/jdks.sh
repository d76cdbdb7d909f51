# shellcheck shell=sh
# Finds JDKs, for the launchers and .ci/run.

# The program that a folder must have. With java, a runtime without a compiler will do.
jdk_tool=javac

fail() {
  printf 'error: %s\n' "$1" >&2
  exit 1
}

# Prints the major version of the JDK in the folder $1, or 0 if there is none.
jdk_version() {
  version=0
  if [ -x "$1/bin/$jdk_tool" ] && [ -r "$1/release" ]; then
    version=$(sed -n 's/^JAVA_VERSION="\([0-9]*\).*/\1/p' "$1/release")
  fi
  echo "${version:-0}"
}

# Prints "VERSION FOLDER" for the JDK on the PATH and those in the usual places, newest first.
installed_jdks() {
  on_path=$(readlink -f "$(command -v "$jdk_tool")" 2>/dev/null) || on_path=
  for folder in "${on_path%/bin/*}" /usr/lib/jvm/* /usr/lib64/jvm/* /usr/java/* /opt/java/* \
    /opt/*jdk* /Library/Java/JavaVirtualMachines/*/Contents/Home \
    /opt/homebrew/opt/openjdk*/libexec/openjdk.jdk/Contents/Home \
    /usr/local/opt/openjdk*/libexec/openjdk.jdk/Contents/Home \
    "${HOME:-}"/Library/Java/JavaVirtualMachines/*/Contents/Home \
    "${HOME:-}"/.sdkman/candidates/java/* "${HOME:-}"/.jdks/*; do
    if [ -x "$folder/bin/$jdk_tool" ]; then
      printf '%s %s\n' "$(jdk_version "$folder")" "$folder"
    fi
  done | sort -rn
}

# Sets $jdk to JAVA_HOME, or else to the newest installed that has the program $1.
choose_jdk() {
  jdk_tool=$1
  if [ -n "${JAVA_HOME:-}" ]; then
    jdk=$JAVA_HOME
    [ "$(jdk_version "$jdk")" -ge 17 ] ||
      fail "JAVA_HOME is $jdk, which is not a JDK 17 or newer; point it at one, or unset it"
  else
    jdk=$(installed_jdks | awk '$1 >= 17 { sub(/^[0-9]+ /, ""); print; exit }')
    [ -n "$jdk" ] || fail "found no JDK 17 or newer; install one, or point JAVA_HOME at it"
  fi
}
