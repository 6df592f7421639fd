#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Usage: panelctl.sh
# The time of one run of panelctl, and how it grows with the input or the collection.

# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/../lib.sh"
cd "$top"
need xxd edid-decode time cpp device-tree-compiler
# shellcheck source=scripts/panelctl/tests/edids.sh
. scripts/panelctl/tests/edids.sh

work=$build/bench-panelctl
lock "$work"
build_panelctl "$work"
input=$work/input
command=(identify --json "$input")
trap 'rm -rf "$input" "$work/clone"' EXIT

# times_us RUNS: the wall time of each run, the start of the process included, least first.
times_us() {
	local i start

	for ((i = 0; i < $1; i++)); do
		start=${EPOCHREALTIME/./}
		"$panelctl" "${command[@]}" >/dev/null 2>&1 || (($? == 3))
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

# A folder like linuxhw/EDID: 20 files for each product code, each with edid-decode's report.
search() {
	local query

	bytes "$extended" | edid-decode | awk -v count="$1" -v top="$work/clone" '
		{ text = text $0 "\n" }
		END {
			for (i = 0; i < count; i++) {
				dir = sprintf("%s/Digital/Maker/AAA%04X", top, i / 20)
				if (i % 20 == 0)
					system("mkdir -p \"" dir "\"")
				printf "%s", text >(dir "/" i)
				close(dir "/" i)
			}
		}'
	for query in NT156FHM-N41 "BOE 0x069c"; do
		/usr/bin/time -f "$1 files, $query: %e s, %M kB" -o "$input" --quiet \
			"$panelctl" identify --collection "$work/clone" "$query" 2>/dev/null || (($? == 3))
		cat "$input"
	done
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
growth "modelines" 'Modeline "a" 148.5 1920 2008 2052 2200 1080 1084 1089 1125'
growth "tree source" 'a: panel { panel-timing { hactive = <1>; }; };'
growth "C initialisers" '{ .hdisplay = 1, .vdisplay = 1, .flags = 0, };'
growth "fex" $'[lcd]\nlcd_x = 1\nlcd_y = 1'

printf '\nA search of a collection, from the page cache\n'
search 14000
search 140000

echo
mainline_tree "$(scripts/qemu/source.sh 6.12)" arm64/rockchip/rk3399-rockpro64 "$work/board.dtb"
command=(overlay --dtb "$work/board.dtb" --vdd-gpio gpio4:25 --vled-gpio gpio4:27
	--led-enable-gpio gpio4:28 --pwm /pwm@ff420000:0 auo-b140xtt01.2 -o "$work/new.dtb")
PANELCTL_DTS=$top/dts "$panelctl" "${command[@]}" >/dev/null 2>&1
PANELCTL_DTS=$top/dts one_run "A whole tree for the ROCKPro64"

mainline_tree "$(scripts/qemu/source.sh 6.12)" arm64/freescale/imx8mp-evk "$work/board.dtb"
command=(overlay --dtb "$work/board.dtb" --bridge sn65dsi86 --bridge-i2c i2c1:0x2c --pwm bridge:0
	--drop /soc@0/bus@30800000/i2c@30a30000/hdmi@3d --bridge-enable-gpio gpio2:14 --vdd-gpio none
	--vled-gpio none --led-enable-gpio none auo-b140xtt01.2 -o "$work/new.dtb")
PANELCTL_DTS=$top/dts "$panelctl" "${command[@]}" >/dev/null 2>&1
PANELCTL_DTS=$top/dts one_run "With a bridge, for the i.MX8MP EVK"
