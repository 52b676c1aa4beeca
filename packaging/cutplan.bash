# Bash completion for cutplan. It reads commands, options and their choices from --help.
# shellcheck shell=bash

_cutplan_words() {
  local program=$1 command=$2 previous=$3 current=$4 argument
  if [ "$COMP_CWORD" = 1 ] || [ "$command" = help ]; then
    "$program" --help | sed -n 's/^  \([a-z]\+\) .*/\1/p'
    echo --help --version
  elif [[ $current == -* ]]; then
    "$program" "$command" --help 2>/dev/null | sed -n 's/^  \(-., \)\?\(--[a-z-]\+\).*/\2/p'
  elif [ "$previous" = --machine ] || [ "$previous" = template ]; then
    echo corrugator guillotine strips slitter saw
  elif [[ $previous == --* ]]; then
    argument=$("$program" "$command" --help 2>/dev/null | awk -v name="$previous" '$1 == name { print $2; exit }')
    [[ $argument != *'|'* ]] || tr '|' '\n' <<<"$argument" | grep '^[a-z0-9]\+$'
  elif [ "$COMP_CWORD" = 2 ]; then
    case $command in
      import) echo orders stock ;;
      list) echo orders stock plans machines ;;
      remove) echo order stock plan machine ;;
      machine) echo set show remove list ;;
    esac
  fi
}

_cutplan() {
  local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} words
  words=$(_cutplan_words "${COMP_WORDS[0]/#\~/$HOME}" "${COMP_WORDS[1]}" "$previous" "$current")
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -o default -F _cutplan cutplan
