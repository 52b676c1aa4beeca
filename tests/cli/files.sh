# check, template, and the ways in which files reach a command.
# shellcheck shell=bash source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

# Every starter plans as it stands, as two files or as one workbook, and in inches too.
for machine in corrugator guillotine strips; do
  rm -f orders.csv stock.csv
  run 0 template "$machine"
  run 0 check orders.csv stock.csv --json
  holds ".ok and .machine == \"$machine\" and (.orders | length) == 3"
  jq -c '[.orders, .stock]' out >as-csv
  run 0 template --machine "$machine" --unit in -o "$machine-inches.xlsx"
  run 0 template "$machine" -o "$machine.xlsx"
  run 0 check "$machine.xlsx" --json
  holds "[.orders, .stock] == $(cat as-csv) and [.files[].sheet] == [\"orders\", \"stock\"]"
  run 0 plan - --unit in --time-limit 0.3 --json <"$machine-inches.xlsx"
  holds ".machine == \"$machine\" and .unmet == []"
done
run 2 template
has err "orders.csv is there already"

# check says how a file was read, and stores nothing.
printf 'Offene Auftr\xe4ge\r\nAuftrag;L\xe4nge (cm);Breite (cm);Offen;Termin\r\n' >erp.csv
printf '007;79,5;40;1.200;03.02.2027\r\nSumme;;;1.200;\r\n' >>erp.csv
printf 'id,length,width\nS,2000,1000\n' >sheet.csv
run 2 check erp.csv --db none.db
has out "windows-1252, with a semicolon between cells"
has err "column quantity: it is missing"
printf 'column = quantity=Offen\r\ncolumn = "note=Not in this file"\r\nkerf = 2,5\r\n' | iconv -f UTF-8 -t UTF-16 >erp.ini
run 0 check erp.csv sheet.csv --settings erp.ini --db none.db
has out "795 x 400"
has out "2027-02-03"
has out "line 4: left out as a totals row"
verify_that test ! -e none.db
run 0 plan - sheet.csv --settings erp.ini --time-limit 0.3 --json <erp.csv
holds '.orders[0].produced == 1200 and .rules.kerf == "2.5"'

# Invalid rows stop the job, or are named in the plan for good.
printf 'id,length,width,quantity\nA,500,400,3\nB,0,400,3\nC,500,400,\n' >holes.csv
run 2 plan holes.csv sheet.csv
has err "line 3, column length"
has err "line 4, column quantity"
run 0 plan holes.csv sheet.csv --skip-invalid --quiet
run 0 report
has out "NOT in this plan: 2 rows"
run 0 report --json
holds '[.orders[].id] == ["A"] and (.skipped | length) == 2'

# Files that cannot be read say what to do.
printf '\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1 old' >old.xls
run 2 plan old.xls sheet.csv
has err "damaged"
printf '%%PDF-1.7\n' >list.pdf
run 2 check list.pdf
has err "export the table as CSV or .xlsx"
head -c 900 strips.xlsx >short.xlsx
run 2 check short.xlsx
has err "damaged or cut short"
run 2 plan holes.csv
has err "name the stock file after it"

# The other readers go through the same door.
printf 'Layout 4\nX;Y;Länge;Breite\n0;0;10,5;5\n10,5;0;4;5\n' | iconv -f UTF-8 -t UTF-16 >layout.csv
run 0 verify layout.csv --json
holds '.guillotine and .cuts[0].x1 == 10.5'
printf '1200\t800\n' >bare.tsv
run 0 fit bare.tsv --columns length,width --blank '40cm x 400' --json
holds '.sheets[0].mixed == 6'
run 0 fill guillotine.xlsx --time-limit 0.3

# Inch jobs take and print fractions.
printf 'id,size,qty\nA,12 1/2 x 8 3/4,2\n' >inches.csv
printf "length,width\n8',4'\n" >feet.csv
run 0 plan inches.csv feet.csv --unit in --kerf 1/8
has out "12 1/2 x 8 3/4"
has out "96 x 48"
