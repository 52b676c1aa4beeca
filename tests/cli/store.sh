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

# A backup is as private as its store, and is not put beside the log of an earlier one.
chmod 600 cutplan.db
run 0 backup private.db
verify_that test "$(stat -c %a private.db)" = 600
echo "of an earlier store" >restored.db-wal
run 3 backup restored.db
has err "move that away"
verify_that test ! -e restored.db

# Where only the answer is lost, the message says that the change stands.
for command in "plan orders.csv stock.csv" "release 10" "cancel 10" "remove plan 10" \
  "import orders orders.csv" "machine set saw" "machine remove saw"; do
  # shellcheck disable=SC2086
  "$PROGRAM" $command >/dev/full 2>err || echo "status $?" >>err
  has err "is stored"
  has err "status 3"
done
"$PROGRAM" plan orders.csv stock.csv --db no/such.db >/dev/full 2>err || true
has err "NOT stored"
has err "standard output"

# A pruning that cannot be saved is given all the same.
cp copy.db jammed.db
sqlite3 jammed.db "CREATE TRIGGER jam BEFORE INSERT ON runs BEGIN SELECT raise(FAIL, 'jammed'); END"
run 3 prune 9 --db jammed.db --json <<<save
holds '.ok == false and (.message | contains("NOT stored")) and .plan.orders[0].produced == 10'

# One whose plan has been removed meanwhile can still be saved.
coproc PRUNING { "$PROGRAM" prune 9 --json; }
echo runs >&"${PRUNING[1]}"
read -r _ <&"${PRUNING[0]}"
run 0 remove plan 9
printf 'save orphan\nquit\n' >&"${PRUNING[1]}"
wait
run 0 report --json
holds '.name == "orphan" and .parent == null'
