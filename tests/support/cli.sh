# What the command-line tests share. Each is given the program, and works in a scratch folder.
# shellcheck shell=bash
set -euo pipefail

PROGRAM=$(realpath "$1")
PROJECT=$(realpath "$(dirname "${BASH_SOURCE[0]}")/../..")
SCRATCH=$(mktemp -d)
trap 'rm -rf "$SCRATCH"' EXIT
cd "$SCRATCH"
cp -r "$PROJECT/samples" .
unset CUTPLAN_DB

stop() {
  local depth=$((${#BASH_LINENO[@]} - 2))
  echo "${BASH_SOURCE[-1]}:${BASH_LINENO[$depth]}: $1" >&2
  tail -n 40 out err >&2
  exit 1
}

# run STATUS ARGUMENT...: runs cutplan into the files `out` and `err`, and expects the exit status.
run() {
  local wanted=$1 status=0
  shift
  "$PROGRAM" "$@" >out 2>err || status=$?
  [ "$status" = "$wanted" ] || stop "cutplan $* gave exit status $status, not $wanted"
}

# has FILE TEXT
has() { grep -qF -- "$2" "$1" || stop "\"$2\" is not in $1"; }

# holds FILTER: the JSON in `out` passes a jq filter. With several lines, the filter gets an array.
holds() {
  local slurp=()
  [ "$(wc -l <out)" -le 1 ] || slurp=(--slurp)
  jq -e "${slurp[@]}" "$1" out >/dev/null || stop "the JSON fails: $1"
}

# verify_that COMMAND...: the command succeeds.
verify_that() { "$@" || stop "failed: $*"; }

# formats_agree plan|yield STEM: real readers find the figures of STEM.json in its other formats.
formats_agree() { /usr/bin/python3 "$PROJECT/tests/support/formats.py" "$@" >out 2>err || stop "the formats of $2 differ"; }
