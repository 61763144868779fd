#compdef autoprep
if ((CURRENT == 2)); then
  local -a subcommands=(
@COMMANDS@
  )
  _describe command subcommands
  return
fi
shift words
((CURRENT--))
case $words[1] in
@CASES@
esac
