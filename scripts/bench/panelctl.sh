#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Usage: panelctl.sh
# The time of one panelctl identify, and how it grows with the size of the input.

# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/../lib.sh"
cd "$top"
need xxd
# shellcheck source=scripts/panelctl/tests/edids.sh
. scripts/panelctl/tests/edids.sh

work=$build/bench-panelctl
lock "$work"
build_panelctl "$work"
input=$work/input
trap 'rm -f "$input"' EXIT

# times_us RUNS: the wall time of each run, the start of the process included, least first.
times_us() {
	local i start

	for ((i = 0; i < $1; i++)); do
		start=${EPOCHREALTIME/./}
		"$panelctl" identify --json "$input" >/dev/null 2>&1 || (($? == 3))
		echo $((${EPOCHREALTIME/./} - start))
	done | sort -n
}

# growth TITLE TEXT [END]: that text over and over, with END for each newline.
growth() {
	local mib

	printf '%-34s' "$1"
	for mib in 1 4 16; do
		head -c "${mib}M" <(yes "$2" | tr '\n' "${3:-\n}") >"$input"
		times_us 3 | awk 'NR == 1 { printf "%9.1f", $1 / 1000 }'
	done
	echo
}

# one_run TITLE. Processor time depends less on what else the machine does.
one_run() {
	local TIMEFORMAT='%U %S'

	{ time times_us 201; } 2>&1 | awk -v title="$1" '
		NF == 1 { ms[++runs] = $1 / 1000 }
		NF == 2 { printf "%-34s%9.2f%9.2f%9.2f\n", title, ms[1], ms[(runs + 1) / 2],
			($1 + $2) * 1000 / runs }'
}

printf '%-34s%9s%9s%9s\n' "One EDID of three blocks, ms" least median CPU
for form in cat xxd edid-decode as_xorg_log; do
	bytes "$extended" | $form >"$input"
	one_run "${form/cat/binary}"
done
panelctl=/bin/true one_run "of which starting any program"

printf '\n%-34s%9s%9s%9s\n' "Large input, least ms of three" "1 MiB" "4 MiB" "16 MiB"
growth "a log that repeats the EDID" "$(bytes "$extended" | as_xorg_log)"
growth "words and no EDID" "a line of a log, with nothing in it"
growth "empty lines" ""
growth "one line of hex" "$plain" ' '
growth "a header on each line" "00 ff ff ff ff ff ff 00"
growth "comments that never close" "/* 00" ' '
growth "offsets that claim 1 MiB of rows" $'000000 00 ff ff ff ff ff ff 00\n*\n100000'
