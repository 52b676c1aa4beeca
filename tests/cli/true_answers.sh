# Jobs that a search could refuse, or bound, wrongly; what a refusal says; and the developers' view of a search.
# shellcheck shell=bash source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

orders() { printf '%s\n' id,length,width,quantity "$@" >o.csv; }
stock() { printf '%s\n' "$@" >s.csv; }
plan() { run "$1" plan o.csv s.csv --rotate no --no-clock --time-limit 2 --threads 2 --json "${@:2}"; }
is_best_at() { holds "(.totals.cost - $1 | fabs) < 1e-9 and .totals.optimal"; }

# Ten lengths as wide as the coil take 21.05 m, each as a sheet of its own, whatever the back gauge.
orders "$(seq 1610 110 2600 | awk '{print "P" NR "," $1 ",1250,1"}')"
stock id,length,width,cost C,,1250,1 S1,1610,1250,100 S2,1720,1250,100 S3,1830,1250,100
plan 0 --max-length 3000 --back-gauge 1000
is_best_at 26.3125
stock id,width,cost C,1250,1
plan 0 --max-length 3000 --back-gauge 1000
is_best_at 26.3125
plan 0 --machine guillotine
is_best_at 26.3125
stock id,width,cost,available C,1250,1,21.1
plan 0 --max-length 3000
is_best_at 26.3125
stock id,width,cost,available C,1250,1,21
plan 1 --max-length 3000
holds '.proven and [.stock[] | [.id, .available]] == [["C", 21000]] and .stock[0].more >= 50'

# A locked run on a coil is kept.
run 0 plan samples/coil/{orders,stock}.csv --settings samples/coil/rules.ini --time-limit 1 --db coil.db --json
locked=$(jq -c '.runs[0] | [.id, .stock, .sheets]' out)
run 0 prune --db coil.db < <(printf '%s\n' "lock $(jq '.[0]' <<<"$locked")" save)
run 0 plan --from 2 --db coil.db --json
holds "[.runs[] | select(.locked) | [.id, .stock, .sheets]] == [$locked]"

# Pieces that just fill the one sheet on hand.
numbered() { printf '%s\n' "$@" | awk -Fx '{print "P" NR "," $1 "," $2 ",1"}'; }
orders "$(numbered 280x1450 430x1450 710x350 1270x600 1270x320 920x530 350x530 1280x350 500x750 1050x750 \
  1550x630 1570x410 1160x1160 1140x610)"
stock id,length,width,cost,available S,4750,1800,1,1
plan 0
is_best_at 1
orders "$(numbered 700x580 560x580 1290x330 1300x410 930x450 340x450 1060x840 1060x490 1070x470 380x930 \
  360x930 480x500 280x500 760x370 790x910 430x910 960x490 250x490 1240x370)"
stock id,length,width,cost,available S,4400,1800,1,1
plan 0
is_best_at 1

# The area is there, but no guillotine cuts a pinwheel: that takes the search to prove.
orders A,600,400,2 B,400,600,2
stock id,length,width,cost,available S,1000,1000,1,1
plan 1
holds '.proven and ([.orders[].missing] | add) == 1 and .stock == [{id: "S", available: 1, more: 1}]'
has err "too little stock: S has 1 sheet on hand"
plan 1 --without exact,lp
holds '.proven == false and (.message | contains("not proven") and contains("makes 3 of the 4 pieces"))'
verify_that test "$(grep -c "too little" err)" = 0
orders A,1200,400,2
plan 1
holds '.proven and .orders == [{id: "A", min: 2, missing: 2}]'

# The textbook's paper mill on a corrugator, where a chop is a whole metre.
orders "$(paste -d, <(printf '%s\n' 1380 1520 1560 1710 1820 1880 1930 2000 2050 2100 2140 2150 2200) \
  <(printf '%s\n' 22 25 12 14 18 18 20 10 12 14 16 18 20) | awk -F, '{print "W" $1 ",1000," $0}')"
stock id,width R,5600
ROLL=(plan o.csv s.csv --over 0% --trim 0 --knives 1 --no-clock --time-limit 2 --json)
run 0 "${ROLL[@]}" --verbose
holds '.totals.length == 73000 and .totals.optimal'
verify_that grep -Eq '^ +[0-9.]+ s  part 1 +greedy +bound 408.8$' err
verify_that grep -Eq '^greedy +1 ' err
run 0 "${ROLL[@]}" --verbose --without lp,recreate
holds '.totals.length > 73000'
verify_that grep -Eq '^lp +0 ' err
run 2 "${ROLL[@]}" --without luck
run 0 plan --help
verify_that test -z "$(grep -E '^[A-Z][a-z ]+:?$' out | sort | uniq -d)"

# A piece of a nanometre.
orders A,0.000001,0.000001,5 B,500,500,3
stock id,length,width,cost S,100000,100000,1
plan 0
is_best_at 1
