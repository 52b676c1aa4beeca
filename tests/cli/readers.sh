# Other users who read the store with sqlite3, and paths that lead through links.
# shellcheck shell=bash source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"
job=("$SCRATCH"/samples/guillotine/{orders,stock}.csv --time-limit 0.05)

mkdir -p far/inner
ln -s far/inner link
run 0 plan "${job[@]}" --db link/../z.db
verify_that test -s far/z.db -a ! -e z.db
run 0 report --db link/../z.db
run 0 backup link/../copy.db --db far/z.db
verify_that test -s far/copy.db
run 3 plan "${job[@]}" --db nowhere/../z.db
has err "there is no folder"

# The rest needs two users.
[ "$(id -u)" = 0 ] || exit 0
chmod -R a+rX .
cp "$PROGRAM" cutplan
as() { setpriv --reuid "$1" --regid "$1" --clear-groups "${@:2}" >out 2>err; }
owner_plans() { as 60001 ./cutplan plan "${job[@]}" --db common/cutplan.db; }
reader_counts() {
  verify_that as 60002 sqlite3 common/cutplan.db 'SELECT count(DISTINCT plan) FROM plan_runs'
  verify_that test "$(<out)" = "$1"
}

mkdir -m 1777 common
verify_that owner_plans
reader_counts 1
verify_that owner_plans
chmod 555 common
reader_counts 2

# An older cutplan left no files, so that the reader made them.
chmod 1777 common
rm common/cutplan.db-*
reader_counts 2
! owner_plans || stop "the owner wrote through another user's log"
has err "-wal and -shm files are another user's"
has err "they hold nothing"
chmod 0777 common
verify_that owner_plans
reader_counts 3
