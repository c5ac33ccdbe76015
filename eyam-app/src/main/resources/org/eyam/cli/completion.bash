# Completion of eyam for bash. Source this file from ~/.bashrc.
# shellcheck shell=bash

# Sets what may follow a command's option, or stand as its first or second argument. It fails for a flag.
_eyam_offers() {
  offers='' files=false
  case $1 in
    @CASES@
    *) return 1 ;;
  esac
}

_eyam() {
  local word=${COMP_WORDS[COMP_CWORD]} command=${COMP_WORDS[1]} offers='' files=false
  local i each option='' place=1
  if [[ $COMP_CWORD == 1 || $COMP_CWORD == 2 && $command == help ]]; then
    offers='@COMMANDS@ --help --version'
  else
    # Bash makes words of their own of = and :, and the word after one is still part of the same value.
    for ((i = 2; i < COMP_CWORD; i++)); do
      each=${COMP_WORDS[i]}
      if [[ $each == [=:] ]]; then
        option=${option:-value}
      elif [[ -n $option ]]; then
        option=''
      elif [[ $each != -* ]]; then
        place=$((place + 1))
      elif _eyam_offers "$command $each"; then
        option=$each
      fi
    done
    if [[ $word == [=:] ]]; then
      word='' option=${option:-value}
    fi
    if [[ -n $option ]]; then
      _eyam_offers "$command $option"
    elif [[ $word == -* ]] || ! _eyam_offers "$command $place"; then
      _eyam_offers "$command options"
    fi
  fi
  COMPREPLY=()
  while IFS= read -r each; do COMPREPLY+=("$each"); done < <(
    compgen -W "$offers" -- "$word"
    ! $files || compgen -f -- "$word"
  )
  ! $files || compopt -o filenames 2>/dev/null
  return 0
}

complete -F _eyam eyam
