#!/bin/sh
# Writes C source for an array of embedded_file. usage: embed.sh ARRAY_NAME FILE...
set -eu
array=$1
shift

echo '#include "models/embedded.h"'
index=0
for file in "$@"; do
    echo "static const unsigned char text_${index}[] = {"
    od -An -v -tu1 "$file" | sed 's/[0-9][0-9]*/&,/g'
    echo '0};'
    index=$((index + 1))
done

echo "const embedded_file ${array}[] = {"
index=0
for file in "$@"; do
    echo "{\"$(basename "$file" .json)\", (const char *)text_$index, sizeof text_$index - 1},"
    index=$((index + 1))
done
echo '{0}};'
