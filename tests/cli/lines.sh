# The slitter and the saw, from the files to the yield report, on jobs whose answers can be worked out by hand.
# shellcheck shell=bash source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"
QUICK=(--time-limit 0.3 --no-clock)

# The machine is told from the files, and said. A bar called B is no header.
printf 'id,length,quantity\nA,1990,3\nC,1200,2\n' >cuts.csv
printf 'id,length,cost\nB,6000,30\n' >bars.csv
run 0 plan cuts.csv bars.csv --trim 10 --kerf 5 --min-remnant 1000 --json "${QUICK[@]}"
has err "cuts.csv has a length and no width, so it is taken for a saw"
holds '.machine == "saw" and .totals.count == 2 and .totals.optimal and .totals.sheets == null'
holds 'any(.runs[]; [.pieces[].at] == [10, 2005, 4000]) and [.remnants[].size] == [3570]'
cp out saw.json
run 0 verify saw.json
jq '.runs[0].pieces[1].at -= 1' saw.json >wrong.json
run 1 verify wrong.json
run 0 plan cuts.csv bars.csv --trim 10 --kerf 6 --max-outs 1 -o saw.html -o saw.csv "${QUICK[@]}"
has out "5 bars"
has saw.html "stop at"

# One size where two may be meant is never taken in silence.
printf 'id,length,width,cost\nS,2000,1000,9\n' >sheets.csv
printf 'id,width,cost\nR,1000,9\n' >rolls.csv
printf 'id,length,widht,quantity\nA,500,300,2\n' >slip.csv
for stock in sheets rolls; do
  run 2 plan cuts.csv $stock.csv
  has err "the orders and the stock do not agree"
done
run 2 plan slip.csv bars.csv
has err "looks like a second size"

# A strip weighs its share of the coil: here 10 kg a millimetre from K1, and 6 from K2.
printf 'id,width,weight,max-strip-weight\nA,300,6000,\nB,190,2280,1200\n' >strips.csv
printf 'id,width,weight,cost,available\nK1,1000,10000,800,1\nK2,1000,6000,500,1\nK3,1000,20000,1700,1\n' >coils.csv
run 0 plan strips.csv coils.csv --trim 5 --json "${QUICK[@]}"
holds '.totals.cost == 1300 and [.orders[] | [.min, .max]] == [[6000, 6600], [2280, 2508]]'
holds 'all(.runs[].pieces[]; .order != "B" or .weight == 1140)'
run 2 plan strips.csv rolls.csv
has err "stock R has no weight"
run 1 plan strips.csv <(sed /K2/d coils.csv)
has err "its lightest strip, from K1, weighs 1900 kg"
run 1 plan <(printf 'id,width,weight\nA,300,4000\n') <(sed '/K[23]/d' coils.csv) --json
holds '.proven and (.message | test("1 strip weighs at most 3000 kg and 2 at least 6000 kg"))'
run 0 plan <(printf 'id,width,weight\nA,12,2 t\n') <(printf 'id,width,weight\nK,48,9000\n') --unit in --json "${QUICK[@]}"
holds '.orders[0] | .produced == 4500 and (.weight | round) == 4409'

# What would be mixed, or limits a strip, is used or stops the job; and a price says what it is for.
printf 'Mark,Profile,Grade,Cut Length,Qty\nA,IPE200,S355,2500,2\nB,HEA100,S355,1500,4\n' >beams.csv
printf 'id,Profile,Grade,Stock Length,Qty\nI,IPE200,S355,12000,5\nH,HEA100,S355,6000,5\n' >rack.csv
run 2 plan beams.csv rack.csv
has err 'Keep them apart with --column material="Grade+Profile"'
run 0 plan beams.csv rack.csv --column material=Grade+Profile --json "${QUICK[@]}"
holds '[.runs[] | [.stock, .pieces[0].order]] | sort == [["H", "B"], ["I", "A"]]'
run 2 check <(printf 'id,width,weight,Max Weight\nA,300,6000,3000\n')
has err 'max-strip-weight="Max Weight"'
run 2 check <(printf 'id,width,weight,Max kg\nA,300,6000,3000\n')
has err "it is below the weight ordered"
run 2 check <(printf 'id,width,Tons\nA,300,6\n')
has err 'if "Tons" is a weight'
run 2 check <(printf 'id,width,weight (t),price\nA,300,6,900\n')
has err 'tonne-price="price"'
run 0 plan <(printf 'id,Slit Width,weight (t),Price (EUR/t)\nA,500,10,900\n') \
  <(printf 'Coil No,Coil Width (mm),Net Weight (t),Price per tonne\nK7,1000,10,800\n') \
  --objective contribution --json "${QUICK[@]}"
holds '.runs[0].stock == "K7" and (.totals | .cost == 8000 and (.income | round) == 9000)'

# A partial plan is not said to meet its orders, and coils without end do not upset the LP.
run 0 plan <(printf 'id,width,weight\nA,300,4000\n') <(sed '/K[23]/d' coils.csv) --partial -o part.json "${QUICK[@]}"
has out "falls between two numbers of strips"
run 0 verify part.json
has out "leaves 1 order short"
run 0 plan <(printf 'id,width,weight\nA,300,25000\nB,200,14000\n') <(printf 'id,width,weight,cost\nK,1000,5000,4100\n') \
  --partial --json "${QUICK[@]}"
holds '.totals.count == 8 and .search == "finished"'

# Through the book: a release books kilograms, draws coils and keeps what is left of them.
export CUTPLAN_DB=book.db
run 0 import orders <(printf 'id,width,weight,due\nA,300,6000,2027-01-11\nB,380,3800,2027-01-20\n')
run 0 import stock <(sed '/K[23]/d' coils.csv)
run 0 machine set line --machine slitter --trim 5 --min-remnant 100
run 0 plan --due-by 2027-01-11 --on line "${QUICK[@]}" -o line.html
has out "knives at 5, 305, 605"
has line.html "from the edge"
run 0 release 1 --date 2027-01-11 --json
holds '.weight == 6000'
run 0 list stock --json
holds '[.stock[] | [.width, .weight, .available, .counted_in]] == [[1000, 10000, 0, "coil"], [390, 3900, 1, "coil"]]'
run 0 plan --due-by any --on line --json "${QUICK[@]}"
holds '[.runs[].stock] == ["R1-1"] and .orders[0].produced == 3800'
run 0 release 2 --date 2027-01-12
run 0 yield --from 2027-01-11 --to 2027-01-12 --json
holds '.measure == "weight" and (.totals.yield - 9800 / 13900 | fabs) < 1e-9'
run 1 cancel 1
run 0 cancel 2
verify_that test "$(sqlite3 book.db 'SELECT id, width_mm, remaining_kg, length_mm FROM open_orders')" = 'B|380.0|3800.0|'

# A rush order keeps the locked run.
export CUTPLAN_DB=saw.db
run 0 import orders cuts.csv
run 0 import stock bars.csv
run 0 plan --due-by any "${QUICK[@]}"
run 0 prune --json "${QUICK[@]}" < <(printf 'new B 1xA 2xC\nsave\n')
run 0 import orders <(printf 'id,length,quantity\nD,2000,1\n')
run 0 plan --from 2 --json "${QUICK[@]}"
holds '.totals.count == 2 and any(.runs[]; .locked and [.pieces[].order] == ["A", "C", "C"])'

run 0 fill cuts.csv bars.csv --kerf 20 --json
holds '.totals.optimal and .totals.value == 5180'
run 0 study cuts.csv --sizes 2400@24,6000@60,5970@59.7 --json "${QUICK[@]}"
# shellcheck disable=SC2016
holds '[.choices[].cost] as $costs | $costs == ($costs | sort | reverse) and $costs[1] == 83.7'

for machine in slitter saw; do
  run 0 template $machine -o $machine.xlsx
  run 0 plan $machine.xlsx --json "${QUICK[@]}"
  holds ".machine == \"$machine\""
done
