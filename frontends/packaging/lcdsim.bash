# Bash completion for lcdsim. It asks the program for its commands, options and modules.

_lcdsim_modules() {
    "$1" modules 2>/dev/null | awk '/^  [a-z0-9]+  / { print $1 }'
}

# The choices that a line of help lists: "--busy=drop|accept", or "... (ST7066U): 0a, a00, a02".
_lcdsim_choices() {
    sed -n -E -e "s/^  $1=([a-z0-9|-]+) .*/\\1/p" -e "s/^  $1=(CHOICE .*\\):|BUS) +//p" |
        tr -s '|,;. ' '\n'
}

_lcdsim() {
    local program=${1/#\~/$HOME} word=$2 flag=$3 command=${COMP_WORDS[1]} words=''
    # Bash splits --bus=4bit into three words.
    if [[ ${COMP_WORDS[COMP_CWORD]} == = ]]; then
        word='' flag=${COMP_WORDS[COMP_CWORD - 1]}
    elif [[ $flag == = ]]; then
        flag=${COMP_WORDS[COMP_CWORD - 2]}
    fi

    if ((COMP_CWORD == 1)); then
        words="--help --version $("$program" --help | awk '/^  [a-z]+ +[[A-Z]/ { print $1 }')"
    elif [[ $word == -* ]]; then
        words=$("$program" "$command" --help 2>/dev/null |
            sed -n -E 's/^  (-., )?(--[a-z0-9-]+).*/\2/p')
    elif [[ $flag == --module || $flag == modules ]]; then
        words=$(_lcdsim_modules "$program")
    elif [[ $flag =~ ^--[a-z0-9-]+$ ]]; then
        words=$("$program" "$command" --help 2>/dev/null | _lcdsim_choices "$flag")
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}

# With nothing else to offer, bash completes file names.
complete -o default -F _lcdsim lcdsim
