# shellcheck shell=sh
# Finds JDKs, for launch.sh and .ci/run.

# Prints the major version of the JDK in the folder $1, or 0 if there is none.
jdk_version() {
  version=0
  if [ -x "$1/bin/javac" ] && [ -r "$1/release" ]; then
    version=$(sed -n 's/^JAVA_VERSION="\([0-9]*\).*/\1/p' "$1/release")
  fi
  echo "${version:-0}"
}

# Prints "VERSION FOLDER" for the JDK on the PATH and those in the usual places, newest first.
installed_jdks() {
  javac=$(readlink -f "$(command -v javac)" 2>/dev/null) || javac=
  for folder in "${javac%/bin/javac}" /usr/lib/jvm/* /usr/lib64/jvm/* /usr/java/* /opt/java/* \
    /opt/*jdk* /Library/Java/JavaVirtualMachines/*/Contents/Home \
    /opt/homebrew/opt/openjdk*/libexec/openjdk.jdk/Contents/Home \
    /usr/local/opt/openjdk*/libexec/openjdk.jdk/Contents/Home \
    "${HOME:-}"/Library/Java/JavaVirtualMachines/*/Contents/Home \
    "${HOME:-}"/.sdkman/candidates/java/* "${HOME:-}"/.jdks/*; do
    if [ -x "$folder/bin/javac" ]; then
      printf '%s %s\n' "$(jdk_version "$folder")" "$folder"
    fi
  done | sort -rn
}
