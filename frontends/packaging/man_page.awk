# Fills in the man page from the program's own --help, so that the two cannot disagree.
# usage: awk -v lcdsim=PROGRAM -v version=VERSION -f man_page.awk lcdsim.1.in

function roff(text) {
    gsub(/\\/, "\\e", text)
    gsub(/-/, "\\-", text)
    return "\\&" text
}

# "  --at=TIME    Stop there" as a tagged paragraph.
function option(line,    flag) {
    sub(/^ +/, "", line)
    match(line, /  +/)
    flag = substr(line, 1, RSTART - 1)
    line = substr(line, RSTART + RLENGTH)
    flag = roff(flag)
    sub(/=/, "\\fI ", flag)
    return ".TP\n\\fB" flag "\\fR\n" roff(line) "\n"
}

# The simulation options are those that replay and test have in common.
function read_shared_options(    help, line, seen) {
    help = lcdsim " replay --help; " lcdsim " test --help"
    while ((help | getline line) > 0)
        if (line ~ /^  --[a-z0-9-]+=/ && seen[option(line)]++) {
            shared = shared option(line)
            is_shared[option(line)] = 1
        }
    close(help)
}

function read_command(name, operands,    help, line, part, text, takes_shared, examples) {
    help = lcdsim " " name " --help 2>/dev/null"
    while ((help | getline line) > 0) {
        if (line ~ /^(Usage|Help Options|Application Options|Examples):$/)
            part = line
        else if (line == "")
            part = part == "Usage:" ? "summary" : ""
        else if (part == "summary")
            text = text roff(line) "\n"
        else if (part == "Examples:")
            examples = examples roff(line) "\n"
        else if (part == "Application Options:" && option(line) in is_shared)
            takes_shared = 1
        else if (part == "Application Options:")
            text = text option(line)
    }
    close(help)
    if (text == "")
        return
    synopsis = synopsis ".B lcdsim " name "\n" operands " [OPTION...]\n.br\n"
    commands = commands ".SS " name " " operands "\n" text
    if (takes_shared)
        commands = commands ".PP\nIt takes the simulation options below.\n"
    if (examples != "")
        commands = commands ".PP\n.nf\n" examples ".fi\n"
}

BEGIN {
    read_shared_options()
    overview = lcdsim " --help"
    while ((overview | getline) > 0)
        if (/^  [a-z]+ +[[A-Z]/)
            read_command($1, $2)
    if (shared == "" || commands == "") {
        print "man_page.awk: found no commands or options in " overview > "/dev/stderr"
        exit 1
    }
}

/@SYNOPSIS@/ { printf "%s", synopsis; next }
/@COMMANDS@/ { printf "%s", commands; next }
/@SHARED@/ { printf "%s", shared; next }
{ sub(/@VERSION@/, version); print }
