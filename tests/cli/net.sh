# No plan of the net's jobs may get worse. Work is counted and the clock is off, so the figures are
# the same on any machine. To keep better ones, run the command below with --record for --hold.
# shellcheck shell=bash source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

/usr/bin/python3 -B "$PROJECT/bench/cases.py" "$PROGRAM" "$PROJECT/tests/net/cases.csv" \
  --flags "--no-clock --threads 2" --hold
