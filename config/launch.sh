# shellcheck shell=sh disable=SC2154
# The end of ./varve and of the scripts in bench: chooses a JDK, builds the Maven module $module of
# the checkout $root if it is stale, and runs its class $main with the script's arguments.

# shellcheck source=config/jdks.sh
. "$root/config/jdks.sh"
choose_jdk javac
builds=$root/target/launcher

# A build is named after its JDK and sources. So a deleted file counts as a change, and a new
# build never replaces the jars under a running command.
fingerprint() (
  cd "$root" || exit
  {
    printf '%s\n' "$jdk" "$module"
    find pom.xml ./*/pom.xml ./*/src/main -type f ! -path './spark/*' ! -path './dist/*' \
      \( ! -path './bench/*' -o -path "./$module/*" \) -exec cksum {} + | LC_ALL=C sort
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

# Java starts sooner from an archive of the classes that a tiny demo loads. Only the
# latest build keeps one, and any build runs without.
archive() (
  rm -rf "$builds"/*.jsa "$builds/demo"
  list=$builds/classes.txt
  (cd "$builds" && VARVE_OPTS="-XX:DumpLoadedClassList=classes.txt" &&
    set -- demo --steps 1 -n 2 --device cpu --out demo && . "$root/config/run.sh") &&
    (cd "$builds" && VARVE_OPTS="-Xshare:dump -XX:SharedClassListFile=classes.txt" &&
      VARVE_OPTS="$VARVE_OPTS -XX:SharedArchiveFile=next.jsa" && . "$root/config/run.sh") &&
    mv -f "$builds/next.jsa" "$jars.jsa"
  rm -rf "$list" "$builds/demo"
)

build() (
  { mkdir -p "$builds" && [ -w "$builds" ]; } ||
    fail "Varve needs building, but $builds is not writable; use a checkout of your own"
  lock
  trap 'rm -f "$builds/lock"' EXIT
  trap 'exit 130' HUP INT TERM
  [ ! -d "$jars" ] || exit 0
  echo "Building Varve..." >&2
  cd "$root" || exit
  maven=$(command -v mvn) || maven=./mvnw
  rm -rf "$builds/next"
  JAVA_HOME=$jdk "$maven" -B -q -Dvarve.launcher -Dmaven.test.skip=true -pl "$module" -am package \
    </dev/null >"$builds/build.log" 2>&1 || {
    cat "$builds/build.log" >&2
    fail "the build failed; Maven's messages are above"
  }
  cp "$module/target/varve-$module.jar" "$builds/next"
  mv "$builds/next" "$jars"
  [ "$module" != cli ] || archive </dev/null >>"$builds/build.log" 2>&1 || true
  find "$builds" -type d -name '[0-9]*' -mtime +1 -prune -exec rm -rf {} +
)

jars=$builds/$(fingerprint)
[ -d "$jars" ] || build

# shellcheck source=config/run.sh
. "$root/config/run.sh"
