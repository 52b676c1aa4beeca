# The planner's own steps, their prices, grades, and steps that outlive their dialogue.
# shellcheck shell=bash source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

quick=(--json --time-limit 0.5 --no-clock --threads 2)
run 0 plan samples/corrugator/{orders,stock}.csv --trim 15 "${quick[@]}"
holds '.fewer_setups.setups < .totals.setups and .fewer_setups.extra_material < 0.025'
only=$(jq '.runs[] | select(any(.lanes[]; .order == "C4")).id' out | head -n 1)
run 0 report 1
has out "more material, by pruning"
verify_that grep -qE '^ +[0-9]+ +B .* broken$' out

# A price is what the step costs, and the advice says why.
run 0 prune 1 "${quick[@]}" < <(printf 'prices\nreplace %s\nlock 1\nprices\nadvise\n' "$only")
holds "(.[0].prices[] | select(.run == $only).totals) == .[1].totals and (.[1].removed | index($only))"
holds '(.[0].prices | length) == .[0].totals.setups and (.[3].prices[] | select(.run == 1) | .possible == false and (.why | test("locked")))'
holds '.[4].advice.why[0].kind == "dear" and (.[4].advice.why[0].order | startswith("C"))'
run 0 prune 1 "${quick[@]}" < <(printf 'grades\nruns bc 200k/150t\nadvise BC 200K/150T\n')
holds '[.[0].grades[].material] == ["B 125K/125T", "BC 200K/150T"] and .[0].grades[0].fewer_setups < .[0].grades[0].setups'
holds 'all(.[1].runs[]; .stock | startswith("BC")) and .[2].advice.removed - [.[1].runs[].id] == []'

# A run of one's own is taken as it is given, or refused by the rule that it breaks.
run 1 prune 1 "${quick[@]}" <<'END'
edit 1 15000m
new B-2200 5xC1
new B-2200 1xC1 1xC2 1xC4
new B-2200 1xC1 1xC10
try B-2450 2 x C1
edit 1 450m
new "B-2450" 2 x C1, 1 x "C4" 300 m
save
END
holds '[.[].ok] == [false, false, false, false, true, true, true, true]'
holds '[.[:4][].message | test("maximum|wider than|knife 3|material")] | all'
holds '.[4].partners[0] | .order == "C3" and .count == 3'
run 0 report 2 --json
holds '[.runs[] | select(.locked) | [.length, (.lanes | map("\(.outs)x\(.order)") | sort)]] | sort | .[0] == [300000, ["1xC4", "2xC1"]] and .[1][0] == 450000'
run 2 prune 1 < <(printf 'edit 1\nedit 1 450\nnew B-2200\nnew B-220 1xC1\nnew B-2200 1xC77\nruns BC 200K/15T\n')
for hint in 'Write "edit N AMOUNT"' 'like 450m' 'like 2xC1' 'Did you mean "B-2200"' 'no order "C77"' 'Did you mean "BC 200K/150T"'; do
  has out "$hint"
done

# Sheets are laid out, and a refusal says whether it is proven.
printf 'id,length,width,quantity\nlid A,600,400,30\nB,400,400,30\n' >orders.csv
printf 'id,length,width,available\nS,1000,800,16\nT,1200,800,\n' >stock.csv
run 0 plan orders.csv stock.csv --db sheets.db "${quick[@]}"
run 1 prune --db sheets.db "${quick[@]}" < <(printf 'new S 3xlid A 1xB\nnew S 1xB 17\nnew S 1xlid A 2xB 5\nsave\n')
holds '(.[0].message | test("do not fit")) and (.[1].message | test("16 sheets on hand"))'
holds '.[2].run | .sheets == 5 and .locked and (.pieces | length) == 3 and (.cuts | length) > 0'

# Steps outlive a kill, with their rules, locks, numbers and history; and they are no plan.
run 2 prune 2 --resume
has err "no unsaved steps on plan 2"
for sample in corrugator coil; do
  store=(--db "$sample.db")
  run 0 plan samples/$sample/{orders,stock}.csv --trim 15 "${store[@]}" "${quick[@]}"
  order=$(jq -r '.orders[0].id' out)
  coproc DIALOGUE { exec "$PROGRAM" prune "${store[@]}" "${quick[@]}"; }
  for line in "set $order over 20%" "replace 1" "set setup-cost 3" "set max-setups 50" undo runs; do
    echo "$line" >&"${DIALOGUE[1]}"
    read -r reply <&"${DIALOGUE[0]}"
  done
  kill -9 "$DIALOGUE_PID"
  wait 2>/dev/null || true
  run 0 list plans "${store[@]}" --json
  holds '.plans | length == 1'
  run 0 prune --resume "${store[@]}" "${quick[@]}" < <(printf 'runs\norders\nundo\nundo\nredo\nsave\n')
  jq -s --argjson old "$reply" -e '.[0] == $old' out >/dev/null || stop "the $sample dialogue did not come back as it was"
  holds '(.[1].orders[0] | .max == (.quantity * 1.2 | floor)) and (.[3].message | test("replace 1")) and .[5].parent == 1'
  run 2 prune --resume "${store[@]}"
done
run 0 prune 1 "${quick[@]}" <<<"replace $only"
for damage in "draft_steps SET runs = '9999 1 0 '" "draft_patterns SET lanes = '0 60 1 '" "draft_steps SET rules = 'x'"; do
  rm -f damaged.db*
  run 0 backup damaged.db
  sqlite3 damaged.db "UPDATE $damage"
  run 3 prune --resume --db damaged.db </dev/null
done
run 0 remove plan 1
verify_that test "$(sqlite3 cutplan.db 'SELECT count(*) FROM draft_steps')" = 0

# A partial plan is marked in the list.
printf 'id,length,width,available\nS,1000,800,2\n' >stock.csv
run 0 plan orders.csv stock.csv --partial --db sheets.db "${quick[@]}"
run 0 list plans --db sheets.db
has out "orders short"
sqlite3 sheets.db 'UPDATE plans SET unmet_orders = NULL'
run 0 list plans --db sheets.db --json
holds '[.plans[].unmet_orders] == [0, 0, 2]'
