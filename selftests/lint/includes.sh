#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# includes.sh FOLDER [LAYER...]: no two files there include each other, however indirectly, and
# none includes from a layer that is named before its own. A .c and its .h count as one file.

set -euo pipefail
cd "$1"
shift

# FROM TO, for each #include of a file that is here
edges() {
	local file included

	find . -name '*.[ch]' ! -name '*.mod.c' ! -path './uapi/*' -printf '%P\n' | while read -r file; do
		sed -n 's/^#\s*include\s*["<]\(.*\)[">].*/\1/p' "$file" | while read -r included; do
			[ ! -e "$(dirname "$file")/$included" ] || included=$(dirname "$file")/$included
			[ ! -e "$included" ] || echo "$file $(realpath -s --relative-to=. "$included")"
		done
	done
}

edges | awk -v layers="$*" '
	function depth(file) {
		if (!sub("/.*", "", file))
			file = "."
		return file in depths ? depths[file] : -1
	}
	BEGIN { for (count = split(layers, names); count; count--) depths[names[count]] = count }
	layers && (depth($1) < 0 || depth($2) < depth($1)) {
		print $1 " may not include " $2 ": the order of the folders is " layers
		failed = 1
	}
	END { exit failed }'
edges | sed 's/\.[ch]\>//g' | tsort >/dev/null
