# Remnants: listed with a plan, put into stock by its release, and used first.
# shellcheck shell=bash source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

printf 'id,length,width,cost,available\nS,2000,1000,10,5\n' >stock.csv
printf 'id,material,length,width,quantity\nA,oak,500,500,10\n' >orders.csv
run 0 import stock stock.csv
run 0 import orders orders.csv
run 0 plan --due-by any --min-remnant 300x600 --json
holds '.remnants == [{run: 2, material: "oak", x: 500, y: 0, length: 1500, width: 1000, count: 1}]'
holds '.totals | [.sheets, .yield, .remnant, .scrap] == [2, 0.625, 0.375, 0]'
run 0 report
has out "Waste   remnant 37.50%"
run 0 release 1
has out "R1-1"

# The remnant serves its own material before any new sheet, and leaves a remnant in turn.
printf 'B,Oak,1000,1000,1\nC,ash,100,100,1\n' >>orders.csv
run 0 import orders orders.csv
run 0 plan --due-by any --min-remnant 300x600 --material OAK --json
holds '[.runs[].stock] == ["R1-1"] and .totals.cost == 0 and .remnants[0].length == 500'
run 0 plan --due-by any --material ash --json
holds '[.runs[].stock] == ["S"] and .remnants == []'
run 0 release 2
run 0 list stock --json
holds '[.stock[] | [.id, .available]] == [["S", 3], ["R2-1", 1]]'
run 1 cancel 1
has err "plan 2 has used its remnant R1-1"
run 0 cancel 2
run 0 cancel 1
run 0 list stock --json --all
holds '[.stock[] | [.id, .available]] == [["S", 5]]'
run 1 release 2
has err "stock R1-1 is no longer there"
