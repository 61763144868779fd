_autoprep() {
  local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD-1]} options='--help --version'
  local offer=(-W @COMMANDS@)
  # bash splits --option=value into three words.
  if [[ $current == = ]]; then current=; elif [[ $previous == = ]]; then previous=${COMP_WORDS[COMP_CWORD-2]}; fi
  ((COMP_CWORD > 1)) && case ${COMP_WORDS[1]} in
@CASES@
  esac
  [[ $current == -* ]] && offer=(-W "$options")
  [[ ${offer[0]} == -W ]] || compopt -o filenames 2>/dev/null
  mapfile -t COMPREPLY < <(compgen "${offer[@]}" -- "$current")
}
complete -F _autoprep autoprep
