# Each limit in docs/reference/limits.md is refused in words, and figures just within them do not overflow.
# shellcheck shell=bash source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

# refused TEXT ARGUMENT...
refused() {
  run 2 "${@:2}"
  has err "$1"
}
# repeat COUNT LINE, and the same with no line ends
repeat() { head -n "$1" < <(yes -- "$2"); }
string() { repeat "$@" | tr -d '\n'; }
orders() { printf '%s\n' "$@" >o.csv; }
stock() { printf '%s\n' "$@" >s.csv; }
bloated() { /usr/bin/python3 "$PROJECT/tests/support/bloated.py" w.xlsx "$@"; }

HEADER=length,width,quantity
MEND="; open it, and save the table alone as .xlsx or CSV"
PLAN=(plan o.csv s.csv --time-limit 0.1 --threads 1)

# A sanitizer reserves terabytes of addresses, and is slow on the largest files.
if ! grep -q '__[at]san_init' "$PROGRAM"; then
  ulimit -v $((1 << 20))
  stock length,width 2000,1000
  repeat 120001 1 >o.csv
  refused "o.csv, line 120001: it has over 120,000 rows, which is the limit; is it" "${PLAN[@]}"
  repeat 2401 "$(string 499 ,)1" >o.csv
  refused "o.csv, line 2401: it has over 1,200,000 cells" "${PLAN[@]}"
  orders $HEADER,id "$(repeat 5010 ,,,A)"
  refused "o.csv, line 5003: the reading stops here, after over 20,000 faults" "${PLAN[@]}"
  orders $HEADER,min,max "$(repeat 4010 x,x,x,x,x)" 5,4,3
  refused "the reading stops here" "${PLAN[@]}" --skip-invalid
  bloated orders "" " " $((200 << 20)) ""
  refused "w.xlsx: the workbook unpacks to over 200 MB$MEND" plan w.xlsx
  bloated sharedStrings "" "<si/>" 2000001 ""
  refused "has over 2,000,000 different texts$MEND" plan w.xlsx
  echo "[$(string 500000 '{},')" >p.json
  refused "p.json, line 1: it has over 500,000 objects and lists" verify p.json
  echo "[$(string 3000 "$(string 1000 1,)")" >p.json
  refused "p.json, line 1: it has over 3,000,000 values" verify p.json
  stock width 2000
  orders $HEADER,material "$(seq -f 500,400,3,M%g 10001)"
  printf 'material,upgrade\nM1,M2\n' >u.csv
  refused "over 10,000 materials, which is the limit with upgrades; check" "${PLAN[@]}" --upgrades u.csv
fi

# Files and tables.
stock length,width 2000,1000
truncate -s $(((64 << 20) + 1)) o.csv
refused "o.csv: is over 64 MB; is it the right file?" "${PLAN[@]}"
refused "o.csv: is over 1 MB; is it the right file?" plan --settings o.csv
orders "$HEADER$(string 497 ,)note" "5,4,3$(string 497 ,)$(string 32767 x)"
run 0 check o.csv s.csv
orders $HEADER "5,4,3$(string 498 ,)x"
refused "o.csv, line 2: it has over 500 columns" "${PLAN[@]}"
orders $HEADER,note "5,4,3,$(string 32768 x)"
refused "o.csv, line 2: it has a cell of over 32,767 bytes" "${PLAN[@]}"

# Workbooks.
bloated orders "<row><c r='D3' t='str'><v>$(string 32000 x)</v></c></row>" "<row><c><v>1</v></c></row>" 7000 \
  "<mergeCell ref='D3:D7003'/>"
refused "unpacks to over 200 MB" plan w.xlsx
bloated orders "<row><c t='str'><v>" x 32768 "</v></c></row>"
refused "w.xlsx, sheet Orders, row 3: it has a cell of over 32,767 bytes" plan w.xlsx
bloated orders "" "<a>" 100 ""
refused "has XML with over 100 levels of nesting$MEND" plan w.xlsx
bloated orders "<a b='" x 5000000 "'/>"
refused "has an XML tag of over 4 MB$MEND" plan w.xlsx
bloated styles "<cellXfs>" "<xf/>" 100001 "</cellXfs>"
refused "has over 100,000 styles$MEND" plan w.xlsx
bloated workbook "" "<sheet name='More' id='stock'/>" 999 ""
refused "has over 1,000 sheets$MEND" plan w.xlsx

# JSON.
repeat 101 "[" >p.json
refused "p.json, line 101: it has over 100 levels of nesting, which is the limit; is it" verify p.json
echo '{"machine": "corrugator", "unit": "m", "orders": [{"id": "A", "length": 1e-9, "width": 0.001}],
  "runs": [{"stock": "R", "length": 1e9, "lanes": [{"order": "A", "outs": 64, "knife": 1}]}]}' >p.json
refused "p.json, runs[0].length: with it the plan has over 10^18 pieces" verify p.json

# Figures.
orders $HEADER,price 100000.000001,1,1, 1,1,1000000001, 1,1,1,1000000000001
refused 'o.csv, line 2, column length: "100000.000001" is' "${PLAN[@]}"
has err "over 100 m"
has err 'o.csv, line 3, column quantity: "1000000001" is too large; the most is 1000000000'
has err 'o.csv, line 4, column price: "1000000000001" is too large; check the figure'
printf 'x,y,length,width\n1000000000001,0,1,1\n' >r.csv
refused 'r.csv, line 2, column x: "1000000000001" is over 1,000,000 km; check' verify r.csv
orders id,$HEADER A,3,3,60001
refused "order A: over 60000 of these would go on one sheet of 1; check" "${PLAN[@]}"
orders id,$HEADER A,3,3,50000 B,3,2,10001
refused "order B: over 60000 of these and other pieces would go on one sheet" "${PLAN[@]}"
refused "over 60000 blanks would go on it; check" fit 2000x1000 --blank 5x5
orders $HEADER "$(repeat 25001 500,400,1)"
refused "there are 25001 orders, and the most in one plan is 25000; plan" "${PLAN[@]}"
orders $HEADER "$(repeat 21 10,10,20000)"
refused "over 400000 pieces to draw, which is the limit; plan" "${PLAN[@]}"
orders $HEADER 500,400,3
refused "is too small; the least above 0 is 0.000000000001" "${PLAN[@]}" --speed 1e-300
stock length,width,thickness,density,kg-cost 100000,100000,100,7850,1000000000000
refused "s.csv, line 2, column kg-cost: the cost by weight is too large; check" "${PLAN[@]}"

stock width,cost 100000,1000000000000
refused "is over 10,000 km; check the figure" "${PLAN[@]}" --min-run 10000001m
orders $HEADER 100000,100000,100001
refused "o.csv, line 2, column quantity: it takes over 10,000 km of board; check" "${PLAN[@]}"
orders $HEADER "$(repeat 101 100000,100000,100000)"
refused "the orders together take over 1,000,000 km of board, which is the limit; check" "${PLAN[@]}"
refused "over 1,000,000 km of coil" "${PLAN[@]}" --max-length 100000

# near FIELD VALUE
near() { holds "(.totals.$1 / $2 - 1 | fabs) < 1e-9"; }

# reported ARGUMENT...: plans into every format, and leaves the JSON in `out`.
reported() {
  run 0 "${PLAN[@]}" "$@" -o r.json -o r.xlsx -o r.html -o r.dxf
  run 0 verify r.json
  cp r.json out
}

# A million kilometres of the widest and dearest board.
orders $HEADER,material "$(seq -f 100000,100000,100000,M%g 100)"
reported --over 0%
near length 1e12
near cost 1e23
orders $HEADER 100000,100000,10000000
reported --max-length 100000
near cost 1e23

# A max that stands for no limit counts only where it would be made.
orders $HEADER,max,price 100000,100000,1,1000000000,1e12 70000,30000,1,1000000000,1e12
stock width,cost 100000,1
rm cutplan.db
reported
refused "over 1,000,000 km of board" plan --from 1 --objective contribution
run 2 prune 1 <<<"set objective contribution"
has out "over 1,000,000 km of board"
reported --objective contribution --speed 100 --max-hours 100 --max-length 100000
near sheets 10000
stock width,cost,available 100000,1,5000
refused "over 1,000,000 km of board" study o.csv s.csv --objective contribution

# The largest sheets, quantities and costs, and the slowest machine.
orders $HEADER,price 100000,100000,1000000000,1e12 50000,100000,1000000000,1e12
stock length,width,cost 100000,100000,1e12
reported --setup-cost 1e12 --hourly-rate 1e12 --speed 1e-12 --setup-time 1e12 --setup-waste 1000000000
near sheets 1.5e9
near material_cost 1.5e21
reported --objective contribution --over 10000%
holds '.orders[1].produced == 101e9'
run 0 yield --drafts

# A workbook whose parts find no room is not written cut short.
orders $HEADER "$(repeat 300 1000,1000,2)"
stock length,width 2000,1000
run 0 "${PLAN[@]}" --db wide.db
(
  trap '' XFSZ
  ulimit -f 100
  run 3 report 1 --db wide.db -o wide.xlsx
  has err "there is no room in"
)
verify_that test ! -e wide.xlsx
