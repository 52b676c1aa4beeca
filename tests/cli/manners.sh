# How the program behaves in a shell: help, colour and pipes.
# shellcheck shell=bash source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

run 0 --help
mapfile -t commands < <(awk '/^  [a-z]/ { print $1 }' out)
for command in "${commands[@]}"; do
  run 0 "$command" --help
  verify_that test "$(head -n 1 out | cut -d' ' -f1-3)" = "Example: cutplan $command"
done

run 0 plan samples/corrugator/{orders,stock}.csv
cp out plain
verify_that test "$(cat out err | grep -c $'\033')" = 0

# at_terminal COMMAND: leaves in `out` what a terminal is sent.
at_terminal() { TERM=xterm NO_COLOR='' script -qec "$1" /dev/null </dev/null | tr -d '\r' >out || true; }
at_terminal "$PROGRAM report"
has out $'\033[1mStock to draw\033[0m'
verify_that cmp <(sed 's/\x1b\[[0-9]*m//g' out) plain
at_terminal "$PROGRAM report 9"
has out $'\033[31m'
for plainly in "NO_COLOR=1 $PROGRAM report" "TERM=dumb $PROGRAM report" "$PROGRAM report | cat"; do
  at_terminal "$plainly"
  verify_that cmp out plain
done
at_terminal "NO_COLOR=1 $PROGRAM report 9"
verify_that test "$(grep -c $'\033' out)" = 0
at_terminal "$PROGRAM report --json"
holds '.id == 1'

# The reader has gone before the first line, and the parent may have had SIGPIPE ignored.
mkfifo pipe
for ignored in - ''; do
  (
    # shellcheck disable=SC2064
    trap "$ignored" PIPE
    # shellcheck disable=SC2094
    exec 3<>pipe 4>pipe 3<&-
    "$PROGRAM" report >&4 2>err
  ) && stop "it wrote to a closed pipe"
  verify_that test ! -s err
done
