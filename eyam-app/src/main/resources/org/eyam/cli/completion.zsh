#compdef eyam
# Completion of eyam for zsh. Put this file's folder in $fpath before compinit runs.

if [[ $CURRENT == 2 || $CURRENT == 3 && $words[2] == help ]]; then
  local -a eyam_commands=(
    @COMMANDS@
    '--help:List the commands.'
    '--version:Show the version.'
  )
  _describe command eyam_commands
  return
fi

shift words
(( CURRENT-- ))
case $words[1] in
  @CASES@
esac
