# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# Each EDID of the reference collection is tried on one board, in rotation. overlay must succeed
# just where identify says that it can, and the tree must then hold identify's timing, which the
# edids group compares with edid-decode. The hosts' limits have cases of their own in panelctl.

table=$shared/edid/laptop-panels.tsv
if [[ ! -f $table ]]; then
	result skipped "edid-overlays: there is no $table"
	return
fi

# shellcheck source=scripts/tests/dt-lib.sh
. scripts/tests/dt-lib.sh
need jq

work=$logs/edid-overlays
rm -rf "$work"
build_panelctl "$build"
for board in $(board_names); do
	board_tree "$board" "$work/$board.dtb"
done
# Mainline's tree has these on the DPI pads, and the manual says to disable them.
for node in i2c@7e205000 i2c@7e804000 serial@7e215040; do
	fdtput -t s "$work/rpi3-dpi.dtb" /soc/$node status disabled
done

# Print, for each EDID that has a generic panel: hex, board, whether it fits, timing and flags.
plan() {
	local hex

	cut -f 2 "$1" | while read -r hex; do
		"$panelctl" identify --json - <<<"$hex" 2>/dev/null || (($? == 3))
	done | tee "$1.json" | jq -rn '[inputs | select(.edid and (.panel | not))] | to_entries[] | .key as $n | .value |
		.needs[$n % (.needs | length)] as $need |
		([.boards[] | select(.link == $need.link and (.reason // "" | test("has no") | not))] |
			.[$n % length]) as $board |
		[.edid, $board.name, $board.can_drive,
		 (.modes[($board.mode // 1) - 1] | [.hactive, .hsync_len, .hback_porch, .vactive, .vfront_porch,
			.vsync_len, .vback_porch] | join(",")), "--link", $need.link] +
		if $need.link == "edp" then ["--bits-per-color", $need.bits_per_color] else
			["--channels", $need.channels,
			 "--data-mapping", (if $board.name | endswith("-dpi") then "jeida-18" else
				["jeida-18", "jeida-24", "vesa-24"][$n % 3] end)] end |
		join(" ")'
}

# timing_of TREE: without the clock and the front porch, which a host may move.
timing_of() {
	dtc -q -I dtb -O dts "$1" | awk '
		/panel-laptop-/ { ours = 1 }
		ours && !($1 in value) { value[$1] = $3 }
		END {
			n = split("hactive hsync-len hback-porch vactive vfront-porch vsync-len vback-porch", key)
			for (i = 1; i <= n; i++)
				print value[key[i]]
		}' | tr -d '<>;' | xargs printf '%d\n' | paste -s -d ,
}

# try_share FILE: print an outcome for each EDID in it.
try_share() {
	local hex board fits timing flags status

	plan "$1" | while read -r hex board fits timing flags; do
		status=0
		# shellcheck disable=SC2086
		"$panelctl" overlay --board "$board" $flags - -o "$1.dtbo" <<<"$hex" &>"$1.said" ||
			status=$?
		if [[ $fits/$status == false/1 ]]; then
			echo "refused on $board"
		elif [[ $fits/$status == true/0 ]] &&
			{ [[ $(timing_of "$1.dtbo") == "$timing" ]] || grep -q 'needs even' "$1.said"; } &&
			fdtoverlay -i "$work/$board.dtb" -o "$1.dtb" "$1.dtbo"; then
			echo "applies on $board"
			# shellcheck disable=SC2001
			mv "$1.dtb" "$work/kind-$board,$(sed 's/ --[bd].*//; s/\W//g' <<<"$flags").dtb"
		else
			echo "WRONG on $board $flags: $(<"$1.said") $hex"
		fi
	done
}

whole_collection() {
	local share

	split -n "r/$(nproc)" "$table" "$work/share"
	for share in "$work"/share??; do
		try_share "$share" >"$share.outcomes" &
	done
	wait
	sort "$work"/*.outcomes | uniq -c | tee "$work/counts"
	# All but the known panels and the few lines that hold two EDIDs
	(($(cat "$work"/*.outcomes | wc -l) * 100 >= $(wc -l <"$table") * 99))
	! grep -q WRONG "$work/counts"
}

# has_way BOARD LINK FILTER: 95 % of those panels work, as they are or with fits_with.
has_way() {
	local hex flags worked=0 count=0

	while read -r hex flags; do
		count=$((count + 1))
		# shellcheck disable=SC2086
		! "$panelctl" overlay --board "$1" --link "$2" $flags - -o "$work/way.dtbo" <<<"$hex" \
			&>/dev/null || worked=$((worked + 1))
	done < <(jq -r --arg board "$1" --arg link "$2" "select(.link == \$link and ($3))"' |
		[.edid, (.boards[] | select(.name == $board).fits_with // ""),
		 if $link == "lvds" and (.panel | not) then
			"--data-mapping jeida-18 --channels \(.needs[0].channels)" else "" end] | join(" ")' \
		"$work"/share??.json)
	echo "        $1, $2: $worked of $count" | tee -a "$work/ways"
	((count && worked * 100 >= count * 95))
}

wiring_is_sound() {
	local tree board

	[[ -f $work/kind-imx8mp-evk,linklvdschannels2.dtb ]]
	for tree in "$work"/kind-*.dtb; do
		board=${tree##*/kind-}
		no_new_wiring_faults "$work/${board%,*}.dtb" "$tree"
	done
}

check "edid-overlays: each of $(wc -l <"$table") EDIDs applies, or is refused as identify says" \
	whole_collection
[[ ! -f $work/counts ]] || cut -c 1-200 "$work/counts" | head -n 30
check "edid-overlays: no kind of generic overlay adds a wiring fault" wiring_is_sound
check "edid-overlays: 1080p at 60 Hz over eDP has a way on the CM4" has_way rpi-cm4 edp \
	'.preferred | .hactive == 1920 and .vactive == 1080 and (.refresh_hz | round) == 60'
check "edid-overlays: LVDS has a way on the Pi 5" has_way rpi5 lvds true
[[ ! -f $work/ways ]] || cat "$work/ways"
