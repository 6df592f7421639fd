# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# identify against edid-decode, on the EDIDs of real laptop panels.

table=$shared/edid/laptop-panels.tsv
if [[ ! -r $table ]]; then
	result skipped "edids: no $table"
	return
fi

need jq edid-decode

work=$build/edids-check
lock "$work"
mkdir -p "$work"
build_panelctl "$build"

# Each share of the table runs on its own processor. Both outputs name each EDID first.
run_both() {
	local name hex

	while read -r name hex; do
		echo "$hex" >"$1.hex"
		echo "\"$name\"" >&3
		"$panelctl" identify --json "$1.hex" >&3 2>/dev/null || (($? == 3))
		echo "EDID $name" >&4
		edid-decode --skip-hex-dump --preferred-timings "$1.hex" >&4 2>&1 || :
	done <"$1" 3>"$1.json" 4>"$1.txt"
}

compare() {
	local share jobs=()

	rm -f "$work"/share*
	split -n "r/$(nproc)" "$table" "$work/share"
	for share in "$work"/share??; do
		run_both "$share" &
		jobs+=($!)
	done
	for share in "${jobs[@]}"; do
		wait "$share"
	done

	jq -nr 'inputs as $name | input | [$name, .error // (.modes[0] | [.clock_khz, .hactive,
		.hfront_porch, .hsync_len, .hback_porch, .vactive, .vfront_porch, .vsync_len,
		.vback_porch, .hsync_high, .vsync_high] | join(" ")), (.notes // [] | join(";"))] |
		@tsv' "$work"/share??.json >"$work/ours.tsv"
	awk -f scripts/tests/edid-decode.awk "$table" "$work/ours.tsv" "$work"/share??.txt |
		tee "$work/counts.txt"
	rm "$work"/share*
}

rm -f "$work/counts.txt"
check "edids: the preferred timing agrees with edid-decode" compare
[[ ! -e $work/counts.txt ]] || sed -n 's/^ *[0-9]/        &/p' "$work/counts.txt"
