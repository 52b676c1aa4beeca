# On a terminal a search shows its progress, and Ctrl-C keeps the best plan so far.
# shellcheck shell=bash source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

awk 'BEGIN { print "length,width,quantity"
             for (i = 1; i <= 300; i++) print 200 + i * 37 % 900 "," 150 + i * 53 % 600 "," 5 + i % 90 }' >orders.csv
printf 'length,width\n2500,1250\n' >stock.csv

touch err
mkfifo keys
TERM=xterm script -qefc "exec '$PROGRAM' plan orders.csv stock.csv --time-limit 250 --json >out" err <keys >/dev/null &
exec 3>keys
until grep -q "best plan .* gap" err; do
  verify_that kill -0 $!
  sleep 0.1
done
printf '\003' >&3
verify_that wait $!
holds '.search == "interrupted" and .id == 1 and all(.orders[]; .produced == .quantity)'

run 0 plan orders.csv stock.csv --time-limit 0.01 --json
holds '.search == "time-limit" and all(.orders[]; .produced == .quantity)'
verify_that test ! -s err
