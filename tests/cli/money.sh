# Costs, contribution, hours, weights and fillers, on jobs that can be worked out by hand.
# shellcheck shell=bash source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

near() { holds "(($1) - ($2)) | fabs < 1e-6"; }

# A sheet costs 10 and an hour of the machine 20, in which it cuts 10 sheets. The firm order takes 5
# sheets. "good" earns 8 x 50% - 0.5 = 3.5 a quarter sheet, so 14 a sheet that costs 12; "poor" 11.
printf 'id,length,width,cost\nS,1000,1000,10\n' >sheet.csv
printf '%s\n' id,length,width,quantity,min,price,chance,keeping firm,1000,1000,5,,9,, \
  good,500,500,40,0,8,50%,0.5 poor,1000,1000,40,0,11,, >orders.csv
money=(orders.csv sheet.csv --objective contribution --speed 10 --hourly-rate 20 --json)
run 0 plan "${money[@]}"
holds '[.orders[].produced] == [5, 40, 0] and .totals.optimal'
near .totals.contribution '45 + 140 - 15 * 12'
near .totals.hours 1.5
# An hour and a half less two setups of 6 minutes leaves 13 sheets.
run 0 plan "${money[@]}" --max-hours 1.5 --setup-time 6
holds '[.orders[].produced] == [5, 32, 0] and .totals.contribution_bound >= .totals.contribution'
near .totals.costs.setup_time 4
near '.effects["max-hours"]' 4
run 0 prune < <(printf '%s\n' 'set max-hours 1' 'set max-hours 3' auto)
has out "[earns -13.00"
has out "[earns 1.00"
# Two sheets spoiled and 6 minutes are more than the 20 that "good" would earn.
run 0 plan "${money[@]}" --setup-waste 2 --setup-time 6
holds '[.orders[].produced] == [5, 0, 0]'
near .totals.cost '60 + 20 + 2'
run 0 report
has out "material lost at setups"
run 1 plan "${money[@]}" --max-hours 0.4
has err "too few hours: a quick plan of the orders takes 0.5"
run 2 plan orders.csv sheet.csv --max-hours 1
has err "add --speed"

# 0.4 of each sheet is trim, and fetches 2 a square metre.
printf 'id,length,width,quantity\nA,1000,600,5\n' >plain.csv
run 0 plan plain.csv sheet.csv --scrap-value 2 --json
near .totals.cost '50 - 5 * 0.4 * 2'
holds .totals.optimal
run 2 plan plain.csv sheet.csv --scrap-value 10
has err "would fetch as much as it costs"
run 2 plan plain.csv sheet.csv --objective contribution
has err "no order has a price"

# A square metre of 2 mm steel weighs 15.7 kg.
printf 'id,length,width,thickness,density,Price per kg\nS,1000,1000,2,7.85,0.8\n' >steel.csv
run 0 plan plain.csv steel.csv
has out "78.5 kg drawn, of which 47.1 kg is product"
run 0 report --json
near .totals.cost '5 * 15.7 * 0.8'
printf 'id,length,width,kg-cost\nS,1000,1000,0.8\n' >weightless.csv
run 2 plan plain.csv weightless.csv
has err "needs the row's thickness and density"

# Next week's order rides in this week's trim, takes no sheet of its own, and stays open.
export CUTPLAN_DB=book.db
printf '%s\n' id,length,width,quantity,due now,1000,600,5,2027-01-08 next,1000,400,50,2027-01-15 \
  far,1000,400,50,2027-01-29 >book.csv
run 0 import orders book.csv
run 0 import stock steel.csv
run 0 plan --week 2027-W01 --ahead 7d --json
holds '[.orders[] | [.id, .produced, .filler]] == [["now", 5, null], ["next", 5, true]]'
holds '.totals.sheets == 5 and .totals.surplus == 0 and .totals.ahead == 0.4 and .totals.kilograms > 78'
run 0 release 1
run 0 plan --week 2027-W02 --json
holds '[.orders[] | [.id, .quantity]] == [["next", 45]]'

# The same on a corrugator: 1000 m of one lane, with room for another beside it.
export CUTPLAN_DB=rolls.db
printf '%s\n' id,length,width,quantity,due now,1000,1200,1000,2027-01-08 next,500,750,9000,2027-01-15 >book.csv
printf 'id,width\nR,2000\n' >roll.csv
run 0 import orders book.csv
run 0 import stock roll.csv
run 0 plan --week 2027-W01 --ahead 1w --json
holds '[.orders[].produced] == [1000, 2000]'

# A metre of this web costs 2 and a tenth of a minute, at 1 a minute. Two lanes of "rich" earn 4 a
# metre and "lean" 3, so the 100 minutes go to all of "rich" and the rest to "lean".
printf '%s\n' id,length,width,quantity,min,price rich,1000,1000,1200,0,2 lean,1000,1000,9000,0,1.5 >lanes.csv
run 0 plan lanes.csv roll.csv --objective contribution --over 0 --speed 10 --hourly-rate 60 \
  --max-hours 1.6666667 --json
holds '[.orders[].produced] == [1200, 800]'
near .totals.contribution '2400 + 1200 - 2100'
