# Each of a box plant's rules, and study, on a job whose best plan is known by hand. Every piece is
# 1 m long and board costs 1 a square metre, so a run costs its roll's width times its chops.
# shellcheck shell=bash source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

table() {
  local file=$1
  shift
  printf '%s\n' "$@" >"$file"
}
plan() { run "$1" plan orders.csv stock.csv --trim 0 --over 0 --time-limit 3 --json "${@:2}"; }
costs() { holds "(.totals.cost - $1 | fabs) < 1e-6 and .totals.lower_bound <= .totals.cost"; }
rule_costs() { holds "(.effects[\"$1\"] - $2 | fabs) < 1e-6"; }

# The plan in `out` must fail its check once the rule is tightened.
is_refused_under() {
  cp out plan.json
  run 1 verify plan.json "${@:2}"
  has out "$1"
  run 0 verify plan.json
  cp plan.json out
}

# Widths. A fills the 2000 roll and B the 1500 one: 200 + 150. B on the wide roll costs 50 more.
table orders.csv id,length,width,quantity A,1000,1000,200 B,1000,750,200
table stock.csv id,width W,2000 N,1500
plan 0 --knives 1 --one-order-per-knife
costs 350
holds '[.runs[].stock] == ["W", "N"] and .totals.width_changes == 1 and .effects == {}'
is_refused_under "more than 1 roll width" --max-widths 1
plan 0 --knives 1 --one-order-per-knife --width-change-cost 40
costs 390
rule_costs width-change-cost 40
plan 0 --knives 1 --one-order-per-knife --width-change-cost 60
costs 400
holds '.totals.width_changes == 0 and .totals.lower_bound <= 350'
plan 0 --knives 1 --one-order-per-knife --max-widths 1
costs 400
rule_costs max-widths 50
run 0 report
has out "costs about 50.00"
echo 'set max-splits 1' | run 0 prune

# Which widths to stock: 2000 alone costs 400, and 1500 beside it saves 50; no third one helps.
run 0 study orders.csv --sizes 1500,1700,2000,900 --trim 0 --over 0 --one-order-per-knife --knives 1 --keep 3 --json
holds '[.choices[] | [.cost, .one_more_saves]] == [[400, 50], [350, 0], [350, 0]]'
holds '[.choices[0:2][] | [.sizes[].width]] == [[2000], [1500, 2000]] and .choices[1].yield == 1'
table dated.csv id,length,width,quantity,due A,500,500,8,2026-11-02 B,300,300,9,2026-12-01
run 0 import orders dated.csv
run 0 study --from 2026-11-01 --to 2026-11-30 --sizes 1000x1000@3,900x900@2 --json
holds '.orders == 1 and .choices[0].sizes == [{length: 1000, width: 1000, used: 2}]'
run 0 study --to 2026-12-31 --sizes 1000x1000@3,900x900@2
has out "900 x 900, 1000 x 1000"
run 2 study dated.csv --sizes 1000x1000,1800

# Trim. The cheap roll wastes 200 of its width, and the dear one 100.
table orders.csv id,length,width,quantity A,1000,900,200
table stock.csv id,width,cost cheap,2000,1 dear,1900,2
plan 0
costs 200
is_refused_under "it wastes 200 of its width" --max-trim 199
for limit in 100 6%; do
  plan 0 --max-trim $limit
  costs 380
  rule_costs max-trim 180
done
plan 1 --max-trim 99
has err "--max-trim 99"
has err "order A would be 200 pieces short"

# An order that is not wanted may still have to fill the width.
table orders.csv id,length,width,quantity,min,max A,1000,1500,100,100,100 F,500,480,0,0,300
table stock.csv id,width R,2000
plan 0 --max-trim 50 --surplus-value 0
holds '[.orders[].produced] == [100, 200]'

# Knives and lanes. Four lanes of A fill the roll, but a knife takes two.
table orders.csv id,length,width,quantity A,1000,500,400
plan 0
costs 200
is_refused_under "more than 2 outs" --max-knife-outs 2
is_refused_under "the length of order A" --max-chop 999
is_refused_under "narrower" --min-lane 501
plan 0 --max-knife-outs 2
costs 400
rule_costs max-knife-outs 200
for rule in "min-chop 1001" "max-chop 999" "min-lane 501"; do
  plan 1 "--${rule% *}" "${rule#* }"
  has err "order A (1000 x 500 mm) cannot be cut"
  has err "--${rule% *}"
done
table orders.csv id,length,width,quantity A,1000,500,200 B,1000,500,200
plan 0 --max-knife-outs 2
costs 200

# Splits. A rides beside B and then C for nothing; in one run only, one of them runs alone.
table orders.csv id,length,width,quantity A,1000,800,200 B,1000,1200,100 C,1000,1200,100
plan 0
costs 400
holds '.totals.broken_orders == 0 and ([.runs[].lanes[] | select(.order == "A").knife] | unique | length) == 1'
is_refused_under "order A is spread over 2 runs" --max-splits 1
printf 'set max-splits 1\nsave\n' | run 1 prune
printf 'set max-splits 1\nauto\nsave\n' | run 0 prune --json --time-limit 2
holds '.[2].totals.cost == 600'
plan 0 --max-splits 1
costs 600
rule_costs max-splits 200

# Upgrades. The lone order costs 200 on its own roll, and nothing beside the other; not the reverse.
table orders.csv id,material,length,width,quantity lone,B100,1000,800,100 main,B150,1000,1200,100
table stock.csv id,material,width,cost light,B100,2000,2 heavy,B150,2000,3
table upgrades.csv grade,upgrade 'b 100,B150'
plan 0 --upgrades upgrades.csv
costs 600
rule_costs upgrades -200
holds '[.runs[].stock] == ["heavy"] and [.orders[].upgraded] == [100, null]'
cp out plan.json
run 0 verify plan.json
jq 'del(.upgrades)' plan.json >forbidden.json
run 1 verify forbidden.json
run 0 plan --from "$(jq .id plan.json)" --time-limit 1 --json
costs 600
table upgrades.csv material,upgrade B150,B200
plan 0 --upgrades upgrades.csv
costs 800
has err "--upgrades has no effect"

# The sequence: the grade that is due first, widths stepping down, and earlier due dates first.
table orders.csv id,material,length,width,quantity,due late,X,1000,2000,900,2027-03-01 \
  narrow,Y,1000,1500,100,2027-01-01 second,Y,1000,2000,500,2027-02-01 first,Y,1000,2000,100,2027-01-15
table stock.csv id,width N,1500 W,2000
plan 0
holds '[.runs[].lanes[0].order] == ["first", "second", "narrow", "late"]'
