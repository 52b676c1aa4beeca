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

# The commands of ```sh blocks show no output, but must succeed, each page's in a folder of its own.
# shellcheck disable=SC2016
try_commands() (
  cd "$(mktemp -d -p "$SCRATCH")"
  if ! grep -q '^\(build/\)\?cutplan template' "$1"; then
    cp "$SCRATCH"/samples/guillotine/{orders,stock}.csv .
    printf 'x,y,length,width\n0,0,10,20\n13,0,10,20\n' >layout.csv
    printf 'length,width\n300,200\n' >parts.csv
    printf 'length,width\n900,600\n' >sheet.csv
    "$PROGRAM" plan orders.csv stock.csv --time-limit 0.1 -o plan.json >out
    "$PROGRAM" release 1 --date 2026-11-02 >out
  fi
  while read -r -a words; do
    if [ "${words[1]}" = serve ]; then
      coproc SERVER { exec "$PROGRAM" "${words[@]:1}" --port 0 2>err; }
      read -r -u "${SERVER[0]}" || stop "failed: ${words[*]}"
      kill $!
      wait $!
    else
      run 0 "${words[@]:1}" --time-limit 0.2 </dev/null
    fi
  done < <(sed -n '/^```sh/,/^```/ s/^\(build\/\)\?\(cutplan [a-z][^#]*\).*/\2/p' "$1")
)

# Each link leads to a file, and to a heading in it.
follow_links() {
  local link file
  while read -r link; do
    file=$(dirname "$1")/${link%%#*}
    [[ $link != '#'* ]] || file=$1
    [ -e "$file" ] || stop "$1 links to $link, which is not there"
    [[ $link != *'#'* ]] ||
      sed -n 's/^#\+ //p' "$file" | tr 'A-Z ' 'a-z-' | tr -cd 'a-z0-9\n-' | grep -x -- "${link#*#}" >out ||
      stop "$1 links to $link, which has no such heading"
  done < <(grep -o '](\([^):]*\))' "$1" | sed 's/^](//; s/)$//')
}

examples=0
for page in "$PROJECT/README.md" "$PROJECT"/docs/{,*/}*.md; do
  rm -f cutplan.db
  replay <"$page" >replayed.md
  [ -z "${CUTPLAN_UPDATE_DOCS:-}" ] || cp replayed.md "$page"
  diff -u "$page" replayed.md >out || stop "$page no longer shows what the program prints"
  examples=$((examples + $(grep -c '^```console' "$page" || true)))
  ! grep -q '^```sh' "$page" || try_commands "$page"
  follow_links "$page"
done
verify_that test "$examples" -ge 2
