# plan, report and list, as a user or a program meets them.
# shellcheck shell=bash source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

# An empty store is no fault, and looking makes no file.
run 0 list plans
has out "No plans yet"
run 2 report
has err "no plan yet"
verify_that test ! -e cutplan.db

# Each sample plans, and its report is what the plan printed.
for sample in corrugator guillotine strips; do
  run 0 plan "samples/$sample/orders.csv" "samples/$sample/stock.csv" \
    --settings "samples/$sample/rules.ini" --time-limit 1 --json -o plan.txt
  holds ".format == 1 and .machine == \"$sample\" and .totals.lower_bound <= .totals.cost"
  holds 'all(.orders[]; .produced >= .min and .produced - .scrap <= .max)'
  mv out planned.json
  run 0 report --json
  verify_that cmp out planned.json
  run 0 report
  verify_that cmp out plan.txt
done
run 0 list plans --json
holds '[.plans[].machine] == ["corrugator", "guillotine", "strips"]'
run 0 report 2 --pictures
has out "Plan 2 for the guillotine"
has out "┌"
run 2 report 9
has err "no plan 9"

printf 'id,length,width,quantity\nA,490,240,4\n' >orders.csv
printf 'id,length,width,cost\nS,1000,500,2.5\n' >stock.csv

# The command line wins over the settings file, and --db over the environment.
printf '# our shear\n[shear]\nkerf = 10\ntrim = 6\nknives = 3\nquiet = yes\n' >shop.ini
CUTPLAN_DB=env.db run 0 plan orders.csv stock.csv --settings shop.ini --json
holds '.id == 1 and .totals.sheets == 4'
verify_that test ! -s err
CUTPLAN_DB=env.db run 0 plan orders.csv stock.csv --settings shop.ini --trim=5 --json --db flag.db
holds '.id == 1 and .totals == (.totals + {sheets: 1, cost: 2.5, optimal: true})'
holds '.runs[0].pieces[0] == {order: "A", x: 5, y: 5, length: 490, width: 240, rotated: false}'
holds '.runs[0].cuts[0] == {stage: 1, x1: 5, y1: 245, x2: 995, y2: 245}'

# Bad flags and bad files are reported together, and nothing is stored.
printf 'id,length,width,quantity\nA,abc,240,4\n' >bad.csv
printf 'trim = 5\nkerff = 2\nstages = 1\nwhat\n' >bad.ini
run 2 plan bad.csv stock.csv --kref 2 --over 0.1 --settings bad.ini -o plan.doc --db none.db
has err "--kref: there is no such option; did you mean --kerf?"
has err '--over: "0.1" could be a fraction'
has err "bad.csv, line 2, column length"
has err "bad.ini, line 2, kerff"
has err 'bad.ini, line 3, stages: "1" will not do'
has err "bad.ini, line 4: this is not a setting"
has err "-o plan.doc"
verify_that test ! -s out
run 2 plan orders.csv --db none.db
has err "too few arguments"
run 2 plan orders.csv missing.csv --db none.db
has err "missing.csv: cannot be read"
run 2 plan orders.csv stock.csv --trim
run 2 plna
has err 'did you mean "plan"'
cp orders.csv orders.txt
run 2 plan orders.txt stock.csv -o ./orders.txt --db none.db
has err "overwrite an input"

# A job that cannot be met stores nothing, unless part of it is asked for.
printf 'B,2000,2000,1\n' >>orders.csv
run 1 plan orders.csv stock.csv --db none.db
has err "order B"
verify_that test ! -e none.db
run 0 plan orders.csv stock.csv --partial -o partial.txt --json
holds '.unmet == ["B"] and .orders[0].produced == 4'
has partial.txt "it fits no stock"

# A plan that cannot be stored is still shown.
run 3 plan orders.csv stock.csv --partial --db no/such/folder.db
has out "Run 1"
has err "NOT stored"

# A plan that was changed in the store is not shown.
sqlite3 cutplan.db 'UPDATE pieces SET x = x + 1000000'
run 3 report
has err "fails its check"

run 0 plan --help
has out "--max-outs"
run 0 --version
