# The store among several users, and across formats.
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

# Each older format reads as it did without being changed, and is backed up when it is upgraded.
reports_as_before() {
  local number=0 before
  while read -r before; do
    run 0 report $((++number)) --db "$1" --json
    holds "def within(\$old): if (\$old | type) == \"object\" or (\$old | type) == \"array\"
      then . as \$new | (type == \"object\" or length == (\$old | length))
        and all(\$old | keys[]; . as \$key | \$new[\$key] | within(\$old[\$key]))
      else . == \$old end; within($before)"
  done <"$2"
  verify_that test "$number" -gt 0
}
shape() {
  sqlite3 "$1" "SELECT m.name, c.* FROM sqlite_schema AS m LEFT JOIN pragma_table_xinfo(m.name) AS c
                ORDER BY m.name, c.cid"
}
for fixture in "$PROJECT"/tests/fixtures/format-*.sql; do
  format=$(basename "$fixture" .sql)
  sqlite3 "$format.db" <"$fixture"
  cp "$format.db" untouched.db
  reports_as_before "$format.db" "${fixture%.sql}.jsonl"
  verify_that cmp "$format.db" untouched.db

  # An upgrade that fails half way leaves the old format whole.
  sqlite3 untouched.db 'CREATE TABLE order_bookings (in_the_way)'
  sqlite3 untouched.db .dump >before.sql
  run 3 release 1 --db untouched.db
  sqlite3 untouched.db .dump >after.sql
  verify_that cmp before.sql after.sql

  run 0 release 1 --db "$format.db"
  has err "$format.db.$format.backup is a copy from before"
  reports_as_before "$format.db" "${fixture%.sql}.jsonl"
  verify_that test "$(sqlite3 "$format.db.$format.backup" 'PRAGMA user_version')" = "${format#*-}"
  reports_as_before "$format.db.$format.backup" "${fixture%.sql}.jsonl"
  verify_that test "$(shape "$format.db")" = "$(shape cutplan.db)"
done
