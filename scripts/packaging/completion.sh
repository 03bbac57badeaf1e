# shellcheck shell=bash
# Bash completion for sclt and sclt-batch. The options come from --help; anything else is a file name.

_sclt_complete() {
  local current=$2 previous=$3 words='' command=("${1/#\~\//$HOME/}")
  if [[ $1 == *sclt-batch ]]; then
    if ((COMP_CWORD == 1)); then words='run report --help'; else command+=("${COMP_WORDS[1]}"); fi
  fi
  case $previous in
    --print) words='clauses smtlib' ;;
    --adiff) words='order disequalities' ;;
    --prover) words='sclt z3 spacer cvc5 cvc5-mbqi eprover vampire' ;;
  esac
  if [[ -z $words && $current == -* ]]; then
    words=$("${command[@]}" --help 2>/dev/null | grep -E '^  -' | grep -oE -- '--[a-z][a-z-]*' | sort -u)
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -o default -F _sclt_complete sclt sclt-batch
