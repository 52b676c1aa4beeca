# Runs the examples that the docs show in ```console blocks, and compares what they print.
# After a change that is meant, CUTPLAN_UPDATE_DOCS=1 writes the new output into the docs.
# shellcheck shell=bash source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

# The limit is lifted so that a slow build takes the same path as a quick one.
printf 'time-limit = 250\n' >patient.ini
cutplan() {
  local patience=(--settings patient.ini)
  [[ " $* " != *" --settings "* ]] || patience=(--time-limit 2500)
  "$PROGRAM" "$@" "${patience[@]}"
}

# Runs the pending command, with the "> " lines that followed it as its input.
flush() {
  [ -n "$command" ] || return 0
  echo "\$ $command"
  printf '%s' "$input" | eval "$command" 2>err || stop "failed: $command"
  command="" input=""
}

replay() {
  local inside=false line command="" input=""
  while IFS= read -r line; do
    if ! $inside; then
      echo "$line"
      [ "$line" != '```console' ] || inside=true
    elif [ "$line" = '```' ]; then
      flush
      echo "$line"
      inside=false
    elif [[ $line == '$ '* ]]; then
      flush
      command=${line:2}
    elif [[ $line == '> '* ]]; then
      input+=${line:2}$'\n'
    fi
  done
}

examples=0
for page in "$PROJECT/README.md" "$PROJECT"/docs/*.md; do
  rm -f cutplan.db
  replay <"$page" >replayed.md
  [ -z "${CUTPLAN_UPDATE_DOCS:-}" ] || cp replayed.md "$page"
  diff -u "$page" replayed.md >out || stop "$page no longer shows what the program prints"
  examples=$((examples + $(grep -c '^```console' "$page" || true)))
done
verify_that test "$examples" -ge 2
