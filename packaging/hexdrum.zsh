#compdef hexdrum
# Completion for zsh. It reads the program's own help, so it knows whatever the program does.
local -a commands command flags
commands=(${(f)"$($words[1] --help 2>/dev/null | awk 'tolower($0) ~ /^subcommands:/ { on = 1; next } on && NF { print $1 }')"})
((CURRENT > 2 && $commands[(Ie)$words[2]])) && command=($words[2])

if [[ $PREFIX == -* ]]; then
  flags=(${(f)"$($words[1] $command --help 2>/dev/null | grep -o -- '--[a-z][a-z-]*')"})
  compadd -a flags
else
  ((CURRENT == 2)) && compadd -a commands
  _files
fi
