# A month in a plant with a corrugator and a shear in one store, with the sums at each step.
# shellcheck shell=bash source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

sql() { sqlite3 cutplan.db "$1"; }
is() { [ "$(sql "$1")" = "$2" ] || stop "$1 gives $(sql "$1"), not $2"; }
plan() { run 0 plan "$@" --time-limit 0.5 --json && cp out "plan-$(jq .id out).json"; }

# The book must hold just what the released plans, given by number, have made and drawn.
sums_are_those_of() {
  local files=(/dev/null) number
  for number; do files+=("plan-$number.json"); done
  run 0 list orders --json
  holds "([.orders[] | select(.produced > 0) | {(.id): .produced}] | add // {}) == $(jq -s '
    [.[].orders[] | select(.produced > 0)] | group_by(.id)
    | map({(.[0].id): (map(.produced - .scrap) | add)}) | add // {}' "${files[@]}")"
  run 0 list stock --json
  local stock whole
  for stock in R2200:30000000 S2500:60; do
    whole=$(jq -s "[.[].stock[] | select(.id == \"${stock%:*}\") | .used] | ${stock#*:} - (add // 0)" "${files[@]}")
    holds ".stock[] | select(.id == \"${stock%:*}\") | (.available - $whole | fabs) < 1e-6"
  done
}

cat >boxes.csv <<'END'
id,material,length,width,quantity,due
B1,B 125,1250,510,6000,2026-11-27
B2,B 125,1630,705,2400,2026-12-02
B3,b125,1045,440,9000,2026-12-06
B4,B 125,900,650,3000,
B5,B 125,1400,720,2000,2026-12-07
B6,B 125,1100,540,5000,2026-12-20
END
cat >parts.csv <<'END'
id,material,length,width,quantity,due
P1,DC01,46.5,23.25,30,2026-12-03
P2,DC01,20,12,45,2026-12-04
P3,DC01,31,15.5,26,2026-12-10
END
cat >stock.csv <<'END'
id,material,length,width,cost,available
R2200,B 125,,2200,0.42,30000
R1900,B 125,,1900,0.44,
S2500,DC01,2500,1250,34.5,60
END

# Import: a dry run, all or nothing, and the same file twice.
run 0 import orders boxes.csv --dry-run
has out "6 new, 0 changed, 0 unchanged"
verify_that test ! -e cutplan.db
run 0 machine set corrugator --machine corrugator --trim 15 --knives 3
run 0 machine set Corrugator --knives 2 --json
holds '.machines == [{name: "corrugator", rules: {machine: "corrugator", trim: "15", knives: "2"}}]'
run 0 machine set shear --unit in --kerf 1/8
(cat boxes.csv && echo 'B7,B 125,0,500,10,') >bad.csv
run 2 import orders bad.csv
cut -d, -f2- boxes.csv >nameless.csv
run 2 import orders nameless.csv
has err "the rows have no ids"
is 'SELECT count(*) FROM book_orders' 0
run 0 import orders boxes.csv
run 0 import orders parts.csv --on shear
run 0 import stock stock.csv
run 0 import orders boxes.csv --json
holds '[.new, .changed, .unchanged] == [0, 0, 6]'
run 0 import stock stock.csv --json
holds '[.new, .changed, .unchanged] == [0, 0, 3]'
is "SELECT length_mm FROM open_orders WHERE id = 'P1'" 1181.1
sums_are_those_of

# Week 49: overdue and undated orders come too, and each machine gets its own.
run 2 plan --week 2026-W49
has err "choose a stored machine with --on"
run 2 plan --week 2026-W49 --on slitter
run 1 plan --week 2026-W49 --on corrugator --material 'BC 200'
plan --week 2026-W49 --on corrugator
holds '.id == 1 and [.orders[].id] == ["B1", "B2", "B3", "B4"] and .rules.trim == "15"'
plan --due-by 2026-12-06 --on shear
holds '.id == 2 and [.orders[].id] == ["P1", "P2"] and .unit == "in" and .rules.kerf == "0.125"'
locked=$(jq '.runs[0].id' plan-1.json)
printf 'lock %s\nset setup-cost 300\nauto\nsave\n' "$locked" | run 0 prune 1 --time-limit 0.5
run 0 report 3 --json
cp out plan-3.json
holds "[.runs[] | select(.locked).id] == [$locked]"
run 0 release 3 --date 2026-11-30
run 0 release 2 --date 2026-12-01
sums_are_those_of 2 3
run 1 release 1
has err "taken by the release of plan 3"
run 1 release 3
run 1 remove plan 3
run 0 import orders boxes.csv --json
holds '.unchanged == 6'
sums_are_those_of 2 3

# A rush order lands: the release is taken back, and the plan changes little.
printf 'id,material,length,width,quantity,due\nRUSH,B 125,1000,600,800,2026-12-02\n' >rush.csv
run 0 import orders rush.csv
run 0 cancel 3
run 1 cancel 3
sums_are_those_of 2
plan --from 3
holds '.id == 4 and [.orders[].id] == ["B1", "B2", "B3", "B4", "RUSH"] and .rules["setup-cost"] == "300"'
holds "[.runs[] | select(.locked)] == $(jq -c '[.runs[] | select(.locked)]' plan-3.json) or
  ([.runs[] | select(.locked) | [.id, .length]] == $(jq -c '[.runs[] | select(.locked) | [.id, .length]]' plan-3.json))"
run 0 compare 3 4 --json
holds '.same_runs >= 1 and .change.cost > 0 and any(.orders[]; .id == "RUSH" and .plans[0] == null)'
run 0 release 4 --date 2026-12-02
sums_are_those_of 2 4

# Week 50: an order changes under a draft, which then cannot be released until it is made again.
plan --week 2026-W50 --on corrugator
holds '.id == 5 and [.orders[].id] == ["B5"]'
sed -i 's/720,2000/720,2500/; s/705,2400/705,4000/' boxes.csv
run 0 import orders boxes.csv
has out "B5: quantity 2000 to 2500"
run 1 release 5
has err "order B5 has changed"
sums_are_those_of 2 4
plan --from 5
made=$(jq '.orders[] | select(.id == "B2") | .produced - .scrap' plan-4.json)
holds "[.orders[] | [.id, .min, .max]] == [[\"B2\", 4000 - $made, 4400 - $made], [\"B5\", 2500, 2750]]"
run 0 release 6 --date 2026-12-07

# Stock that has been counted anew, or priced anew, holds a plan back as well.
plan --week 2026-W50 --on shear
printf 'id,material,length,width,cost,available\nS2500,DC01,2500,1250,34.5,1\n' >count.csv
left=$(sql "SELECT sheets FROM stock_on_hand WHERE id = 'S2500'")
run 0 import stock count.csv
run 1 release 7
has err "stock S2500 has been taken or counted anew"
sed -i "s/34.5,1$/36,$left/" count.csv
run 0 import stock count.csv
run 1 release 7
has err "stock S2500 has changed"
sed -i "s/,36,/,34.5,/" count.csv
run 0 import stock count.csv
run 0 release 7 --date 2026-12-08

# Weeks 51 and 52 finish the book. Old plans report the same, whatever has happened since.
plan --week 2026-W51
run 0 release 8 --date 2026-12-14
sums_are_those_of 2 4 6 7 8
run 1 plan --week 2026-W52
has err "no open orders"
run 0 remove order B1
run 2 remove order B1
run 0 remove plan 1
run 0 report 4 --json
verify_that cmp out plan-4.json
is 'SELECT count(*) FROM pragma_foreign_key_check' 0
is 'SELECT count(*) FROM jobs' 7

# A plan from files counts as released too, and books nothing.
plan samples/strips/orders.csv samples/strips/stock.csv
run 0 release 9 --date 2026-12-21 --json
holds '.released and .orders == 0'
is "SELECT group_concat(plan) FROM (SELECT plan FROM released_yield ORDER BY released)" 2,4,6,7,8,9
is "SELECT count(*) FROM released_yield AS r WHERE abs(useful_m2 / consumed_m2 - yield) > 1e-9
    OR abs(consumed_m2 - (SELECT sum(consumed_m2) FROM plan_runs WHERE plan = r.plan)) > 1e-6" 0
is "SELECT DISTINCT material FROM plan_runs WHERE plan = 2" DC01
