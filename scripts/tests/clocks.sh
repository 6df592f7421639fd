# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2030,SC2031,SC2154
# Have panelctl write a tree for each pixel clock of the EDID collection, and ask the SoC's own
# clock driver what it makes of that tree and mode. It is one boot for each board whose board.conf
# says "sweep = 1", or with fragments "sweep = LINK". BOARD=NAME picks one, and EVERY=N takes
# each Nth clock.

collection=$shared/edid/laptop-panels.tsv

# collection_modes: kHz and a modeline, for each clock that an EDID prefers.
collection_modes() {
	awk -F '\t' '
		function digit(at) { return index("0123456789abcdef", substr($2, at, 1)) - 1 }
		function high(n) { return digit(109 + 2 * n) }
		function low(n) { return digit(110 + 2 * n) }
		function byte(n) { return 16 * high(n) + low(n) }
		{
			khz = 10 * (byte(0) + 256 * byte(1))
			h = byte(2) + 256 * high(4); hblank = byte(3) + 256 * low(4)
			v = byte(5) + 256 * high(7); vblank = byte(6) + 256 * low(7)
		}
		khz && hblank > 24 && vblank > 2 && !seen[khz]++ {
			printf "%d Modeline \"m\" %.2f %d %d %d %d %d %d %d %d\n", khz, khz / 1000,
				h, h + 16, h + 24, h + hblank, v, v + 1, v + 2, v + vblank
		}' "$collection" | sort -n | awk -v every="${EVERY:-1}" 'NR % every == 0'
}

# rates_of TREE: a line for each node that assigns rates.
rates_of() {
	dtc -q -O dts "$1" | awk '
		$NF == "{" { path = $1 == "/" ? "" : path "/" $1 }
		$1 == "};" { sub(/\/[^\/]*$/, "", path) }
		$1 == "assigned-clock-rates" { sub(/.*</, ""); sub(/>.*/, ""); print path, $0 }' |
		sort
}

# ask OPTION...: sets answer.
ask() {
	answer=$("$panelctl" overlay --json "${target[@]}" "$@" 2>/dev/null)
}

# ask_for KHZ MODELINE: follow the advice of a refusal, as a user would. DSI has only known panels.
ask_for() {
	local options=(--link edp --bits-per-color 6 "$dir/modeline") advice

	echo "$2" >"$dir/modeline"
	[[ $link != dsi ]] || options=(--clock-khz "$1" "$panel")
	[[ $link != lvds ]] ||
		options=(--link lvds --data-mapping jeida-18 --channels $(($1 > 80000 ? 2 : 1))
			"$dir/modeline")
	ask "${options[@]}" && return
	if [[ $answer == *" has one"* ]]; then
		options+=(--channels 1)
		ask "${options[@]}" && return
	fi
	[[ $answer =~ pass((\ --[a-z-]+\ [0-9]+)+) ]] || return 1

	read -ra advice <<<"${BASH_REMATCH[1]}"
	ask "${options[@]}" "${advice[@]}" || die "the advice for $1 kHz does not work: $answer"
}

# Write answers.txt: the EDID's kHz, the tree's, and what panelctl expects; and the guest's input.
ask_panelctl() {
	local khz modeline answer node

	# The node whose rates panelctl sets, if any
	node=$(comm -13 <(rates_of "$dir/own.dtb") <(rates_of "$dir/board.dtb") | cut -d ' ' -f 1)
	while read -r khz modeline; do
		if ! ask_for "$khz" "$modeline"; then
			echo "$khz $answer" | tr -d '\n' | grep . >>"$dir/refused.txt"
			continue
		fi
		[[ $answer =~ \"clock_khz\":\ *([0-9]+).*\"made_clock_khz\":\ *([0-9]+) ]]
		echo "$khz ${BASH_REMATCH[1]} ${BASH_REMATCH[2]}" >>"$dir/answers.txt"
		echo "${BASH_REMATCH[1]} $node" \
			"${node:+$(fdtget -t u "$dir/mode.dtb" "$node" assigned-clock-rates)}"
	done < <(collection_modes) >"$guest_root/sweep.txt"
}

# The kernel must come within 0.5 % of the mode, and of what panelctl says that the host makes.
judge() {
	paste -d ' ' "$dir"/{answers,made}.txt | awk -v refused="$(wc -l <"$dir/refused.txt")" '
		function miss(made, khz) { return 100 * (made > khz ? made - khz : khz - made) / khz }
		miss($4, $2) > 0.5 || miss($4, $3) > 0.5 || $7 != 0 {
			if (wrong++ < 20)
				print "EDID, tree, panelctl, kernel:", $0
		}
		miss($4, $2) > worst { worst = miss($4, $2) }
		{ moved += $1 != $2; foretold += $4 - $3 <= 1 && $3 - $4 <= 1 }
		END {
			printf "        %d clocks: %d refused, %d moved, %d wrong; ", NR + refused,
				refused, moved, wrong
			printf "%d as foretold to the kHz; worst %.3f %%\n", foretold, worst
			exit wrong || !NR
		}' | tee "$dir/summary.txt"
}

sweep() {
	local link panel wiring target

	link=$(board_conf "$BOARD" link)
	read -ra wiring <<<"$(board_conf "$BOARD" wiring)"
	target=(--dtb "$dir/own.dtb" "${wiring[@]}" -o "$dir/mode.dtb")
	if ! is_wired; then
		link=$(board_conf "$BOARD" sweep)
		target=(--board "$BOARD" -o "$dir/mode.dtbo")
		build_panelctl "$build"
	fi
	panel=$(board_panel "$link")
	board_prepare
	soc_tree "$dir" "$panel"
	own_tree "$dir/own.dtb"
	touch "$dir/refused.txt"
	ask_panelctl
	soc_guest "$dir" "$panel" sweep || die "$(tail -n 30 "$dir/console.log")"
	no_kernel_complaints "$dir/dmesg.log"
	judge
}

on_board() (
	BOARD=$1
	dir=$logs/clocks/$BOARD
	unset KERNEL
	# shellcheck source=scripts/qemu/soc.sh
	. scripts/qemu/soc.sh
	check "clocks: $BOARD makes what panelctl accepts, on $kernel" sweep
	[[ ! -f $dir/summary.txt ]] || tail -n 1 "$dir/summary.txt"
)

if [[ ! -f $collection ]]; then
	result skipped "clocks: the reference data has no edid/laptop-panels.tsv"
	return
fi
for board in ${BOARD:-$(board_names) $(basename -a kunit/boards/*)}; do
	[[ ! $(board_conf "$board" sweep) ]] || on_board "$board"
done
