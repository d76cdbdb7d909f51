# shellcheck shell=sh disable=SC2154
# The end of ./varve and of the scripts in bench: chooses a JDK, builds the Maven module $module of
# the checkout $root if it is stale, and runs its class $main with the script's arguments.

fail() {
  printf 'error: %s\n' "$1" >&2
  exit 1
}

builds=$root/target/launcher

# shellcheck source=config/jdks.sh
. "$root/config/jdks.sh"
if [ -n "${JAVA_HOME:-}" ]; then
  jdk=$JAVA_HOME
  [ "$(jdk_version "$jdk")" -ge 17 ] ||
    fail "JAVA_HOME is $jdk, which is not a JDK 17 or newer; point it at one, or unset it"
else
  jdk=$(installed_jdks | awk '$1 >= 17 { sub(/^[0-9]+ /, ""); print; exit }')
  [ -n "$jdk" ] || fail "found no JDK 17 or newer; install one, or point JAVA_HOME at it"
fi

# A build is named after its JDK and sources. So a deleted file counts as a change, and a new
# build never replaces the jars under a running command.
fingerprint() (
  cd "$root"
  {
    printf '%s\n' "$jdk" "$module"
    find pom.xml ./*/pom.xml ./*/src/main -type f \( ! -path './bench/*' -o -path "./$module/*" \) \
      -exec cksum {} + | LC_ALL=C sort
  } | cksum | tr ' ' -
)

lock() {
  waiting=
  until (set -C && echo $$ >"$builds/lock") 2>/dev/null; do
    owner=$(cat "$builds/lock" 2>/dev/null) || owner=
    if [ -n "$owner" ] && ! kill -0 "$owner" 2>/dev/null; then
      rm -f "$builds/lock"
    else
      [ -n "$waiting" ] || echo "Waiting for another build, which holds $builds/lock" >&2
      waiting=yes
      sleep 1
    fi
  done
}

build() (
  { mkdir -p "$builds" && [ -w "$builds" ]; } ||
    fail "Varve needs building, but $builds is not writable; use a checkout of your own"
  lock
  trap 'rm -f "$builds/lock"' EXIT
  trap 'exit 130' HUP INT TERM
  [ ! -d "$jars" ] || exit 0
  echo "Building Varve..." >&2
  cd "$root"
  maven=$(command -v mvn) || maven=./mvnw
  rm -rf "$builds/next"
  JAVA_HOME=$jdk "$maven" -B -q -Plauncher -Dmaven.test.skip=true -pl "$module" -am package \
    </dev/null >"$builds/build.log" 2>&1 || {
    cat "$builds/build.log" >&2
    fail "the build failed; Maven's messages are above"
  }
  cp "$module/target/varve-$module.jar" "$builds/next"
  mv "$builds/next" "$jars"
  find "$builds" -type d -name '[0-9]*' -mtime +1 -prune -exec rm -rf {} +
)

jars=$builds/$(fingerprint)
[ -d "$jars" ] || build

# A default gives way to the user's own flag of the same name, or to another collector.
chosen="${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${VARVE_OPTS:-}"
flags=
while read -r flag; do
  case $flag in
    '#'* | '') continue ;;
    -XX:+Use*GC)
      case $chosen in *+UseG1GC* | *+UseSerialGC* | *+UseZGC* | *+UseShenandoahGC*) continue ;; esac
      ;;
    -Xmn*)
      case $chosen in *-Xmn* | *NewSize=*) continue ;; esac
      ;;
    -XX:*=* | -D*=*)
      case $chosen in *"${flag%%=*}="*) continue ;; esac
      ;;
  esac
  flags="$flags $flag"
done <"$root/config/jvm.options"

# Huge pages spare the kernels most TLB misses. The JVM warns where the system has none.
if grep -qsE '\[(always|madvise)\]' /sys/kernel/mm/transparent_hugepage/enabled; then
  flags="$flags -XX:+UseTransparentHugePages"
fi

if [ -t 2 ] && [ "${TERM:-}" != dumb ]; then
  size=$(stty size <&2 2>/dev/null) || size=
  columns=${size#* }
  [ "${columns:-0}" -gt 0 ] || columns=80
  flags="$flags -Dvarve.terminal.columns=$columns"
fi

set -f
# shellcheck disable=SC2086 # The flags are lists of words.
exec "$jdk/bin/java" $flags ${VARVE_OPTS:-} -cp "$jars/*" "$main" "$@"
