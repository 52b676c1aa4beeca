# The pruning dialogue as a script, and at a terminal.
# shellcheck shell=bash source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

printf 'id,length,width,quantity\nlid A,1000,400,1000\nB,1000,600,1200\n' >orders.csv
printf 'id,width\nR,1000\n' >stock.csv
run 0 plan orders.csv stock.csv --trim 0 --over 0 --json
short=$(jq '.runs | min_by(.length).id' out)
long=$((3 - short))

# Every reply is one line of JSON, and a script that fails nowhere exits with 0.
run 0 prune --json <<EOF
# a comment and an empty line get no reply

runs
orders
show $long
patterns lid A
advise
lock $long
unlock $long
help
drop $short
set lid A over 20%
save Week 2
quit
runs
EOF
holds 'length == 12 and all(.ok and (.message | type) == "string" and .totals.setups >= 1)'
holds "[.[0].runs[].id] == [$short, $long] and .[0].runs[1].only_run_of == \"lid A\""
holds '.[1].orders[1].dual == 1 and (.[2].run.lanes | length) == 2'
holds 'all(.[3].patterns[]; any(.lanes[]; .order == "lid A")) and (.[3].patterns | length) == 2'
holds ".[4].advice.tolerances[1] == {run: $short, allow: [{order: \"lid A\", over: \"20%\"}]}"
holds '.[8].unmet == ["B"] and .[8].advice.action == "add" and .[9].unmet == [] and .[10].id == 2'
run 0 report --json
holds '.parent == 1 and .name == "Week 2" and .totals.setups == 1 and .orders[0].max == 1200'

# A refusal gives 1 and a typo 2; the script goes on, and nothing unmet is stored.
run 1 prune 1 --json < <(printf 'drop %s\ndrop %s\nsave\nundo\nundo\n' "$long" "$short")
holds '[.[].ok] == [false, true, false, true, false]'
run 2 prune 1 < <(printf 'dorp\nshow\nshow 99\nset min-rnu 5m\nset min-run 5\nset lid B over 5\nset trim 15\nruns\n')
for hint in 'Did you mean "drop"' 'Write "show N"' 'no pattern 99' 'Did you mean "min-run"' 'needs a unit' \
  'Did you mean "lid A"' 'could not be cut' '2 runs, the shortest first'; do
  has out "$hint"
done
run 0 list plans --json
holds '.plans | length == 2'

# Rules from the command line hold from the start.
run 1 prune 1 --max-setups 1 --allow-scrap --json < <(printf 'save\nauto\nsave\nundo\nfrontier\npick 1\n')
holds '[.[].ok] == [false, true, true, true, true, true] and .[1].totals.setups == 1 and .[5].totals.setups == 1'

# At a terminal: completion, history, Ctrl-C, and a question before unsaved work is left.
screen() { tmux -S "$SCRATCH/tmux" "$@"; }
trap 'screen kill-server 2>/dev/null || true; rm -rf "$SCRATCH"' EXIT
await() {
  for _ in $(seq 600); do
    screen capture-pane -p >out
    [ "$(grep -cF -- "$1" out)" -lt "${2:-1}" ] || return 0
    sleep 0.05
  done
  stop "\"$1\" did not appear"
}
screen -f /dev/null new-session -d -x 100 -y 60 "'$PROGRAM' prune 1; echo \"left with \$?\"; sleep 60"
await "prune>"
screen send-keys "ru" Tab Enter
await "2 runs, the shortest first"
screen send-keys Up Enter
await "2 runs, the shortest first" 2
screen send-keys "nonsense" Enter "half a line"
await "half a line"
screen send-keys C-c
await "prune>" 5
screen send-keys "drop $short" Enter quit Enter
await "Leave anyway?"
screen send-keys n Enter undo Enter quit Enter
await "left with 0"
