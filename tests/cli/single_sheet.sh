# fit, fill and verify, none of which touches a store.
# shellcheck shell=bash source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

# Breede and Pille's examples.
run 0 fit 45x35 25x19 --blank 7x4 --json
holds '[.sheets[] | [.with_grain, .cross_grain, .mixed, (.pieces | length)]] == [[48, 55, 56, 56], [12, 12, 16, 16]]'
counts='[.sheets[] | [.layouts[] | select(.name | test("horizontal|diagonal|mixed")).count]]'
run 0 fit 21,5x8@0,5 --blank 4,3x4 --quantity 10 --json
holds '.sheets[0] | .mixed == 10 and .cost == 0.5'
run 0 fit 51x32 50x40 --blank 7x3 --json
holds "$counts == [[77, 76, 77], [93, 94, 94]]"
run 0 fit 9885x6165 --blank 312x91 --json
holds '.sheets[0] | .mixed == 2141 and .optimal'

run 0 fit 1000x500 --blank 490x240 --kerf 10 --trim 6 --json
holds '.sheets[0].mixed == 1'
run 0 fit 45x35 --blank 7x4 --stages 2 --json
holds '.sheets[0] | .mixed == 55 and .stages == 2 and all(.layouts[]; .name != "diagonal")'
run 0 fit 45x35 --blank 7x4 --rotate no --db cutplan.db --time-limit 1
has out "gives 48 blanks"
run 0 fit 5x5 --blank 7x4
has out "gives 0 blanks: the blank, 7 x 4, does not fit either way round"

printf 'id,length,width,cost,available\nsmall,25,19,0.5,\nscarce,28,28,0.1,2\n' >sheets.csv
run 0 fit 3x3@1 45x35@2 sheets.csv --blank 7x4 --quantity 100 --json
holds '[.sheets[] | [.id, .needed, .cost]] == [["small", 7, 3.5], ["45x35", 2, 4], ["scarce", 4, 0.4], ["3x3", null, null]]'
holds '.sheets[0] | .cost_per_blank == 0.035 and (.yield * 7 * 25 * 19 | round) == 2800'
run 2 fit 45x35@2 25x19 --blank 7x4
has err "price them all, or none"
run 2 fit 45x 0x5 --blank 7 --quantity 0 --layout best
verify_that test "$(wc -l <err)" = 5

printf 'id,length,width,price,min,max\nA,50,50,10,,3\nB,50,25,3,,\nC,100,10,1,,\n' >parts.csv
printf 'length,width\n100,100\n' >sheet.csv
run 0 fill parts.csv sheet.csv --json -o filled.json
holds '.totals.value == 36 and .totals.upper_bound == 36 and .totals.optimal and [.orders[].produced] == [3, 2, 0]'
run 0 verify filled.json
run 2 fill parts.csv sheet.csv --machine corrugator
sed -i 's/C,100,10,1,,/C,100,10,1,1,/' parts.csv
run 0 fill parts.csv sheet.csv --stages any
has out "Value   28.00"
sed -i 's/A,50,50,10,,3/A,50,50,10,3,3/' parts.csv
run 1 fill parts.csv sheet.csv
has err "no sheet can hold every order's minimum"

# A pinwheel beside a piece that does come free.
printf 'x,y,length,width\n30,0,5,30\n0,0,20,10\n20,0,10,20\n10,20,20,10\n0,10,10,20\n' >wheel.csv
run 1 verify wheel.csv --json
holds '.guillotine == false and .blocked == [2, 3, 4, 5] and .cause == "interlocked"'
head -n 5 wheel.csv >open.csv
run 0 verify open.csv --json
holds '.guillotine and .stages == 3 and (.cuts | length) == 5'
run 1 verify open.csv --kerf 1
has out "leave no room between them for the kerf of 1"
run 1 verify open.csv --stages 2
has out "rows 2 and 3 cannot be freed in 2 stages"
printf '5,5,2,2\n' >>open.csv
run 1 verify open.csv
has out "rows 2 and 5 overlap"

# Each rectangle of a spiral needs a stage of its own.
awk 'BEGIN { print "x,y,length,width"; n = 50000
             for (i = 0; i < n; i++) { print i "," i ",1," n + 1 - i; print i + 1 "," i "," n - i ",1" } }' >spiral.csv
(ulimit -s 1024 && run 0 verify spiral.csv)
has out "in 99999 stages"
verify_that test ! -e cutplan.db

# Our own plans pass; an edited one does not.
for sample in corrugator strips guillotine; do
  run 0 plan "samples/$sample/orders.csv" "samples/$sample/stock.csv" \
    --settings "samples/$sample/rules.ini" --time-limit 0.3 -o plan.json
  run 0 verify plan.json --json
  holds '.guillotine and .valid'
  jq 'del(.rules, .stock, .orders[].step, .orders[].rotate)' plan.json >bare.json
  run 0 verify bare.json
  has err "lists no stock"
done
edited() {
  jq "$2" plan.json >edited.json
  run "$1" verify edited.json
  cat err >>out
  has out "$3"
}
edited 0 'del(.runs[].cuts)' "Yes"
edited 1 '.runs[0].sheets += 500' "at most"
edited 1 '.runs[0].pieces[1] = .runs[0].pieces[0]' "run 1: pieces 1 and 2 overlap"
edited 1 '.runs[0].pieces[0].length -= 1' "wrong size"
edited 1 '.runs[0].cuts |= .[1:]' "run 1: "
edited 1 '.runs[0].pieces[0].order = "nobody"' 'order "nobody"'
edited 1 '.totals.yield = 1' "totals.yield is stated as 1"
edited 2 '.runs[0].pieces[0].x = "left"' "edited.json, runs[0].pieces[0].x: it must be a length"
head -c 100 plan.json >cut-off.json
run 2 verify cut-off.json
has err "cut-off.json, line 1"
