# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# A seeded sample of real EDIDs goes the whole way: overlay, modules, modetest, checker.
# The timing on the cable must be the one that edid-decode reads. SAMPLE and SEED change the draw.

# shellcheck source=scripts/qemu/board.sh
. scripts/qemu/board.sh
# shellcheck source=scripts/qemu/unit.sh
. scripts/qemu/unit.sh

collection=$shared/edid/laptop-panels.tsv
work=$logs/edid-sample

# Park and Miller's generator, because the rand() of awk differs from one awk to the next.
draw() {
	# Some rows hold a monitor's EDID too, which panelctl refuses.
	awk -v x="${SEED:-1}" '{ x = x * 48271 % 2147483647 }
		gsub(/00ffffffffffff00/, "&", $2) == 1 { print x "\t" $1 "\t" $2 }' FS='\t' "$collection" |
		sort -n | sed -n "1,${SAMPLE:-100}p" | cut -f 2-
}

# Clock in kHz, width, height and both totals of the native timing in edid-decode's output:
# the first, or if that is below 59 Hz, a faster one of its size.
decoded_timing() {
	{ edid-decode "$1" || true; } | awk '
		!found && /DTD/ && match($0, /[0-9]+x[0-9]+/) {
			split(substr($0, RSTART, RLENGTH), size, "x")
			for (i = 1; i <= NF; i++)
				if ($i == "MHz")
					khz = $(i - 1) * 1000
			found = 1
			next
		}
		found == 1 { htotal = size[1] + $2 + $4 + $6; found++; next }
		found == 2 {
			vtotal = size[2] + $2 + $4 + $6
			if (!best || (hz < 58.5 && size[1] == width && khz * 1000 / htotal / vtotal > hz)) {
				best = sprintf("%.0f %d %d %d %d", khz, size[1], size[2], htotal, vtotal)
				width = size[1]
				hz = khz * 1000 / htotal / vtotal
			}
			found = 0
		}
		END { print best }'
}

# The same, as the checker measured it.
measured_timing() {
	awk '{ value = substr($0, 51) + 0 }
		/^pixel clock/ { printf "%.0f", value * 1000 }
		/^(width|height|line length|frame length)/ { printf " %d", value }
		END { print "" }' "$1"
}

# goes_the_whole_way NUMBER HEX: every other one leaves the mode to the driver's own EDID read.
goes_the_whole_way() {
	local dir=$work/$1 flags=() sheet

	xxd -r -p <<<"$2" >"$dir.edid"
	(($1 % 2)) || flags=(--no-timing)
	# The simulated board has both links, so one that cannot be told is taken as eDP.
	"$build/panelctl" identify --json "$dir.edid" | jq -e '.link == "lvds" or .link == "dsi"' ||
		local LINK=edp
	unit_plug "$dir.edid" "$dir.dtbo" "${flags[@]}"
	board_boot "$dir" "$dir.dtbo" demo "$sheet" edid=unit.edid no-picture
	cat "$dir/report.txt"
	grep -qx 'times lit: 2, rules broken: 0' "$dir/report.txt"
	no_kernel_complaints "$dir/dmesg.log"
	diff <(decoded_timing "$dir.edid") <(measured_timing "$dir/report.txt")
}

if [[ -f $collection ]]; then
	need edid-decode
	unit_prepare
	board_prepare
	mkdir -p "$work"
	number=0
	while IFS=$'\t' read -r name hex; do
		check "edid-sample: $((++number)), $name" goes_the_whole_way "$number" "$hex"
	done < <(draw)
else
	result skipped "edid-sample: no $collection"
fi
