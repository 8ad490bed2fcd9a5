# Turns one file of dot art into a C table. usage: awk -v name=NAME -f to_table.awk NAME.txt

function flush_band(    i) {
    for (i = 1; i <= glyphs; i++)
        printf "    [0x%s] = {0x%s, {%s}},\n", code[i], character[i], rows[i]
    glyphs = 0
}

function bits(dots,    i, value) {
    for (i = 1; i <= length(dots); i++)
        value = value * 2 + (substr(dots, i, 1) == "#")
    return value
}

BEGIN { printf "#include \"fonts/fonts.h\"\n\nconst font_glyph font_%s[FONT_CODES] = {\n", name }

/^;/ || NF == 0 { next }

/=/ {
    flush_band()
    for (glyphs = 0; glyphs < NF; ) {
        glyphs++
        split($glyphs, parts, "=")
        code[glyphs] = parts[1]
        character[glyphs] = parts[2] == "----" ? "0" : parts[2]
        rows[glyphs] = ""
    }
    next
}

NF != glyphs || /[^.# ]/ {
    printf "%s:%d: expected %d glyphs drawn with . and #\n", FILENAME, FNR, glyphs > "/dev/stderr"
    exit 1
}

{ for (i = 1; i <= NF; i++) rows[i] = rows[i] bits($i) ", " }

END { flush_band(); print "};" }
