# The store among several users.
# shellcheck shell=bash source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

printf 'id,length,width\nS,2000,1000\n' >stock.csv
printf 'id,length,width,quantity\nA,500,500,10\n' >orders.csv

# Several first writers make one store between them.
for n in 1 2 3 4; do "$PROGRAM" plan orders.csv stock.csv >/dev/null 2>"first-$n" & done
wait
run 0 list plans --json
holds '[.plans[].id] == [1, 2, 3, 4]'

# Of releases that race for an order, one wins.
run 0 import stock stock.csv
run 0 import orders orders.csv
for n in 5 6 7 8; do run 0 plan --due-by any; done
for n in 5 6 7 8; do
  (if "$PROGRAM" release "$n" >/dev/null 2>&1; then echo 0; else echo $?; fi >"race-$n") &
done
wait
verify_that test "$(sort race-* | tr -d '\n')" = 0111
run 0 list orders --json
holds '.orders[0].produced == 10'

# A dashboard in the middle of a read holds up no writer, and a writer no reader and no backup.
coproc OTHER { sqlite3 cutplan.db; }
ask() {
  echo "$1" >&"${OTHER[1]}"
  read -r answer <&"${OTHER[0]}"
  verify_that test "$answer" = "$2"
}
ask 'BEGIN; SELECT count(*) FROM plans;' 8
run 0 plan orders.csv stock.csv
ask 'SELECT count(*) FROM plans;' 8
ask "COMMIT; BEGIN IMMEDIATE; UPDATE plans SET name = 'half done'; SELECT 1;" 1
run 0 report 9
run 0 backup copy.db
ask 'ROLLBACK; SELECT 1;' 1
echo .quit >&"${OTHER[1]}"
wait
run 0 list plans --db copy.db --json
holds '(.plans | length) == 9 and all(.plans[]; .name == null)'
run 2 backup copy.db
run 2 backup other.db --db none.db
