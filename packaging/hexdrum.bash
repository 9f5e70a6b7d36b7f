# Completion for bash. It reads the program's own help, so it knows whatever the program does.
_hexdrum() {
  local program=$1 word=$2 previous=$3 command=() help words
  local commands=$("$program" --help 2>/dev/null | awk 'tolower($0) ~ /^subcommands:/ { on = 1; next } on { print $1 }')
  if ((COMP_CWORD > 1)) && grep -qxF -- "${COMP_WORDS[1]}" <<<"$commands"; then
    command=("${COMP_WORDS[1]}")
  fi
  help=$("$program" "${command[@]}" --help 2>/dev/null)

  if [[ $word == -* ]]; then
    words=$(grep -o -- '--[a-z][a-z-]*' <<<"$help")
  elif [[ $previous == --* ]]; then
    words=$(sed -n "s/^ *$previous NAME .*: //p" <<<"$help" | tr -d ,)
  elif ((COMP_CWORD == 1)); then
    words=$commands
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}
# With nothing to offer, it offers files.
complete -o default -F _hexdrum hexdrum
