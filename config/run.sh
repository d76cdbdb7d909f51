# shellcheck shell=sh disable=SC2154
# The end of every Unix launcher: runs the class $main from the folder $jars with the Java in $jdk,
# the flags in $root/config/jvm.options, and the script's arguments.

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

set -- -cp "$jars/*" "$main" "$@"
# Java warns of an archive that was made under other flags.
case $chosen in
  *-XX:* | *-Xshare* | *-agent* | *-javaagent*) ;;
  *) [ ! -f "$jars.jsa" ] || set -- "-XX:SharedArchiveFile=$jars.jsa" -Xlog:cds=off "$@" ;;
esac

set -f
# shellcheck disable=SC2086 # The flags are lists of words.
exec "$jdk/bin/java" $flags ${VARVE_OPTS:-} "$@"
