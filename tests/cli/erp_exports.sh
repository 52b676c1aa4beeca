# What an ERP's export may hide: each of these would plan wrongly if it were passed over.
# shellcheck shell=bash source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

orders() { printf '%s\n' "$@" >o.csv; }
printf 'id,length,width,available\nS,2000,1000,10\n' >s.csv

orders 'Order,Line,Alloy,Gauge,length,width,qty' '47,10,304,2.0,500,400,3' '47,20,304,3,500,400,3'
printf 'Gauge,Alloy,length,width\n2,304,2000,1000\n3,304,2000,1000\n' >gauges.csv
run 2 check o.csv gauges.csv --column id=Order+Line
has err '304 comes as "2.0" and as "3"'
has err '--column material="Alloy+Gauge"'
run 0 plan o.csv gauges.csv --column id=Order+Line --column material=Alloy+Gauge --json
holds '[.orders[] | [.id, .material]] == [["47-10", "304 2"], ["47-20", "304 3"]] and (.runs | length) == 2'
run 0 plan o.csv gauges.csv --column id=Line --column thickness= --json
holds '(.runs | length) == 1'
orders 'Alloy,Gauge,length,width,qty' '304,4,500,400,3'
run 2 check o.csv gauges.csv
has err 'comes as "4" and as "2"'

orders 'length,width,qty,UOM' '10,4,1,in' '10,4,1,cm' '100,40,1,EA'
run 0 check o.csv --json
holds '[.orders[].length] == [254, 100, 100]'
orders 'length (mm),width (mm),qty' '500,400,1' 'length (in),width (in),qty' '20,10,1'
run 2 check o.csv
has err "with another unit"

year=$(date +%y)
orders 'length,width,qty,due' "5,4,1,$year/03/15" "5,4,1,$year/04/14"
run 2 check o.csv
has err "the year could come first"
run 0 check o.csv --date-order ymd --json
holds ".orders[0].due == \"20$year-03-15\""
orders 'length,width,qty,due,under' "5,4,100,15/03/$year,-5%" '5,4,1,00.00.0000,' '5,4,1,9999-12-31,' \
  '5,4,1,2027-W05,' '(4 rows affected)'
run 0 check o.csv --json
holds "[.orders[].due] == [\"20$year-03-15\", null, null, \"2027-02-07\"] and .orders[0].min == 95"

orders 'length,width,qty' '500,200,1' '500,200,1' '1000,400,2'
run 0 check o.csv --json
holds '(.orders | length) == 3'
orders 'id,length,width,qty' 'A,500,200,1' 'Subtotal,,,1' 'B,500,200,2' 'Subtotal,,,2' 'Total,,,3'
run 0 check o.csv --json
holds '[.orders[].id] == ["A", "B"]'
orders 'length,width,qty' '500,400,5.000'
run 2 check o.csv
has err "--decimal point"
orders 'length,width,qty,max' '500,400,5,0' '500,400,5,'
run 0 check o.csv
has out "max is 0"
printf 'length,width,available\n2000,1000,-\n' >dash.csv
run 2 check o.csv dash.csv
has err "could mean none or no limit"

# Last week's stock file does not bring back what has been cut, and a row switched off is closed.
export CUTPLAN_DB=book.db
orders 'id,length,width,qty,enabled' 'A,2000,1000,4,yes' 'B,2000,1000,1,yes'
run 0 import orders o.csv
run 0 import stock s.csv
orders 'id,length,width,qty,enabled' 'B,2000,1000,1,no'
run 0 import orders o.csv
run 0 plan --due-by any
run 0 release 1
run 0 import stock s.csv
has err "stock S stays at 6"
has out "1 unchanged"
run 0 import stock s.csv --recount
has out "available 6 sheets to 10 sheets"
