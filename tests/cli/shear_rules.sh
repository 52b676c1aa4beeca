# A shear's limits, fixed knives, defects and coil, on jobs that can be worked out by hand.
# shellcheck shell=bash source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

orders() { printf '%s\n' id,length,width,quantity,rotate "$@" >o.csv; }
plan() { run "$1" plan o.csv s.csv --time-limit 2 "${@:2}"; }
printf 'id,length,width,cost\nS,2000,1000,1\n' >s.csv

# Five fit a sheet only after a cut along all of it: two long pieces beside three short ones.
orders A,1000,600,6,no B,650,400,9,no
plan 0 --stages 2 --json
holds '.totals.sheets == 3'
cp out free.json
plan 0 --stages 2 --blade 1200 --json
holds '.totals.sheets == 4 and .effects.blade == 1'
holds '[.runs[].cuts[] | (.x2 - .x1) + (.y2 - .y1)] | max <= 1200'
jq '.rules.blade = "1200"' free.json >forged.json
run 1 verify forged.json
has out "longer than the blade"

# With fixed knives the two kinds need a set of places each.
plan 0 --groups 2 --json
holds '.totals.sheets == 3'
plan 0 --groups 1 --json
holds '.totals.sheets == 4'
jq '.rules.groups = "1"' free.json >forged.json
run 1 verify forged.json
has out "more than 1 set of places"

plan 1 --back-gauge 900
has err "order A (1000 x 600 mm) cannot be cut from any stock within"
jq '.rules["back-gauge"] = "900"' free.json >forged.json
run 1 verify forged.json
has out "more than the back gauge"

# Strips of 100 cannot be held, so each is cut at 250 and trimmed: 4 to a sheet, not 10.
orders N,1000,100,40,no
plan 0 --stages 2 --first-cut length --json
cp out free.json
plan 0 --stages 2 --first-cut length --min-strip 250
has out "5 sheets"
has out "4 strips at 250"
jq '.rules["min-strip"] = "250"' free.json >forged.json
run 1 verify forged.json
has out "too narrow to hold"

# All 8 pieces fit the flawed sheet, if they move aside for the defect in its middle.
printf 'id,length,width,cost,available,defects\nD,2020,1000,1,1,20x20 at 1000x490\nS,2000,1000,5,,\n' >s.csv
orders Q,500,500,8,no
plan 0 --json
holds '.totals.cost == 1 and .stock[0].defects == [{"x": 1000, "y": 490, "length": 20, "width": 20}]'
jq '.stock[0].defects[0].x = 990' out >forged.json
run 1 verify forged.json
has out "lies on a defect"
run 0 report --pictures
run 2 fill o.csv s.csv
# Fixed knives leave the place with the defect empty.
printf 'id,length,width,available,defects\nD,2000,1000,1,20x20 at 0x0\n' >s.csv
orders Q,500,500,7,no
plan 0 --groups 1
printf 'id,length,width,defects\nD,2000,1000,20x20 at 100x1490\n' >s.csv
plan 2
has err "lies off the sheet"

# Seven rows of two take 4.9 m of coil; the book's coil is drawn by that length.
printf 'id,width,available\nC,1000,5\n' >s.csv
orders A,700,500,14,no
plan 0 --machine guillotine
has out "That is 4.9 m of coil C."
plan 0 --max-length 2500
has out "That is 4.9 m of coil C."
has out "No plan can cost less."
run 0 plan --from "$("$PROGRAM" report --json | jq .id)" --max-length 900 --json
holds '[.stock[] | [.length, .used]] == [[700, 7]]'
# Two cuts are enough for 3.5 m, though the second is neither the longest nor the shortest.
orders A,700,500,10,no
plan 0 --max-length 2500 --speed 1 --max-hours 2
has out "That is 3.5 m of coil C."
orders A,700,500,16,no
plan 1 --max-length 2500
has err "coil C is short"
export CUTPLAN_DB=book.db
orders A,700,500,14,no
run 0 import orders o.csv
run 0 import stock s.csv
run 0 plan --due-by any --max-length 2500
run 0 release 1
run 0 list stock --json
holds '.stock[0].available == 100'

run 0 plan samples/coil/{orders,stock}.csv --settings samples/coil/rules.ini --time-limit 1 --json
holds '.totals.yield > 0.9 and (.totals.useful_kilograms - 23.82 * 7.85 | fabs) < 1e-6 and all(.stock[]; .length <= 3000)'
# Whole sheets leave room for these limits, though the LP would feel them; a bound that knows no defects invites no chase.
run 0 plan samples/shear/{orders,stock}.csv --settings samples/shear/rules.ini --time-limit 1 --no-clock
has out "may be out of reach"
verify_that test "$(grep -c "makes no difference" out)" = 3
run 0 plan samples/shear/{orders,stock}.csv --settings samples/shear/slitter.ini --time-limit 1 --json
holds 'all(.runs[]; [.cuts[] | select(.stage > 3)] == []) and .totals.yield > 0.7'
