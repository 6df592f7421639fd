# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# Boot BOARD's own device tree in QEMU, with its SoC's own drivers and one of our overlays.

# board_dirs: the boards that we ship overlays for, then those that only the tests have.
board_dirs() {
	printf '%s\n' "$top"/{dts,kunit}/boards/*/
}

board_dir=$(board_dirs | while read -r dir; do
	[[ $(basename "$dir") != "$BOARD" ]] || echo "${dir%/}"
done)
[[ $board_dir ]] || die "no board '$BOARD'; BOARD is one of: $(board_dirs | xargs -d '\n' -n 1 basename | xargs)"
soc=$(board_conf "$BOARD" soc)
soc_dir=$top/kunit/socs/$soc
[[ $soc ]] || die "there is no model of $BOARD, so it cannot run in QEMU"

# KERNEL names a series. The board decides the architecture.
KERNEL=${KERNEL:-${KDIR:+own}}
KERNEL=${KERNEL:-$(board_conf "$BOARD" kernel)}
KERNEL=${KERNEL:-6.12}
[[ $(board_conf "$BOARD" tree) != arm/* || $KERNEL == *-arm* ]] || KERNEL=${KERNEL/#6.12/6.12-arm}
export KERNEL
# shellcheck source=scripts/qemu/board.sh
. "$top/scripts/qemu/board.sh"
[[ " ${socs[*]} " == *" $soc "* ]] ||
	die "Linux $kernel is built without the drivers of $BOARD; set KDIR to a built tree that has them"

# The registers lie in RAM that the kernel is not told about. A SoC's qemu.sh may change these.
machine=(qemu-system-aarch64 -cpu cortex-a53 -m 3G -serial stdio
	-machine "virt,virtualization=on,dtb-kaslr-seed=off")
boot_options="mem=768M cma=64M maxcpus=1 vt.global_cursor_default=0 suspend.pm_test_delay=0"
dropped_properties='power-domains|iommus'
qemu_dtsi=$soc_dir/qemu.dtsi

# The links that the model has, each with the lifetime scenarios that the host's drivers survive,
# or with "demo" for that alone
declare -A scenarios=()

# preset ADDRESS VALUE: a register's value at reset, or as the bootloader leaves it.
preset() {
	machine+=(-device "loader,addr=$(($1)),data=$(($2)),data-len=4")
}

# write_masks BASE SIZE...: in these pages, the upper half of a write masks the lower. Call it once.
write_masks() {
	local word list=0x80100000

	machine+=(-device "loader,file=${modules_dir//,/,,}/write-masks.elf,cpu-num=0")
	for word; do
		preset "$list" "$word"
		list=$((list + 4))
	done
}

# own_tree OUT.dtb [DTC OPTION]: the tree that the board boots with, its vendor's if that is at hand.
own_tree() {
	if [[ $(vendor_tree "$BOARD") ]]; then
		cat "$(vendor_tree "$BOARD")" >"$1"
	else
		mainline_tree "$(kernel_source)" "$(board_conf "$BOARD" tree)" "$@"
	fi
}

# has_transmitter: the board's LVDS comes from a parallel output.
has_transmitter() {
	[[ $(board_conf "$BOARD" lvds) == *lvds-encoder || $(board_conf "$BOARD" wiring) == *lvds-encoder* ]]
}

# shellcheck source=/dev/null
. "$soc_dir/qemu.sh"

# A Raspberry Pi's LVDS and eDP need a bridge's driver, which a user's kernel may lack.
if has_transmitter; then
	[[ ! $(lacks DRM_LVDS_CODEC) ]] || unset 'scenarios[lvds]'
elif [[ $series == own && $(board_conf "$BOARD" boot) == config.txt ]]; then
	[[ ! $(lacks DRM_TI_SN65DSI83) ]] || unset 'scenarios[lvds]'
	[[ ! $(lacks DRM_TI_SN65DSI86) ]] || unset 'scenarios[edp]'
fi

# soc_runs LINK
soc_runs() {
	[[ ${scenarios[$1]:-} && (-f $board_dir/$1.dtsi || $(board_conf "$BOARD" link) == "$1") ]]
}

# move_to_qemu IN.dtb OUT.dtb: change what QEMU's machine has in place of the SoC's, and no more.
move_to_qemu() {
	{
		dtc -q -O dts "$1" | grep -vE "^\s*($dropped_properties) = "
		cpp -nostdinc -undef -x assembler-with-cpp "$qemu_dtsi"
	} | dtc -q -o "$2"
}

# host_node TREE: the path of the endpoint that the panel's port leads to, or else of the panel.
host_node() {
	dtc -q -O dts "$1" | awk '
		$NF == "{" { path = $1 == "/" ? "" : path "/" $1 }
		$1 == "};" { sub(/\/[^\/]*$/, "", path) }
		$1 == "vled-supply" || /label = "laptop-panels"/ { panel = path }
		$1 == "backlight" && $2 == "=" && path !~ /^\/(__|aliases)/ { lit = path }
		$1 == "phandle" { node[$3] = path }
		$1 == "remote-endpoint" { ends[++count] = path; remotes[count] = $3 }
		END {
			host = panel = panel ? panel : lit
			for (i = 1; i <= count; i++)
				if (index(ends[i], panel "/") == 1)
					host = node[remotes[i]]
			print host
		}'
}

# compile_overlay PANEL: print the overlay for that panel on the board.
compile_overlay() {
	local fragment

	fragment=$(cd "$top" && echo dts/panels/*/"$1.dtsi")
	cpp -nostdinc -undef -x assembler-with-cpp -I "$top" -I "$top/dts/include" \
		-DBOARD_FRAGMENT="\"$board_dir/$(basename "$(dirname "$fragment")").dtsi\"" \
		-DPANEL_FRAGMENT="\"$fragment\"" "$top/dts/overlay.dtso" | dtc -q
}

# is_wired: the board has no fragment, so panelctl writes its tree.
is_wired() {
	[[ $(board_conf "$BOARD" link) ]]
}

# board_panel LINK: the panel of a board that runs one. With an input, it only names the limits.
board_panel() {
	local fragments=("$top/dts/panels/$1"/*) panel

	panel=$(board_conf "$BOARD" panel)
	[[ $panel || ! $(board_conf "$BOARD" input) ]] || panel=generic-$1
	echo "${panel:-$(basename "${fragments[0]}" .dtsi)}"
}

# wired_tree PANEL OUT.dtb: from the board's tree without symbols. $extra_wiring adds options.
wired_tree() {
	local wiring input=$1

	read -ra wiring <<<"$(board_conf "$BOARD" wiring) ${extra_wiring:-}"
	[[ $1 != "$(board_panel "$(board_conf "$BOARD" link)")" ]] || input=$(board_conf "$BOARD" input)
	[[ $input != generic-* ]] || input=$(board_conf "$BOARD" generic-input)
	own_tree "$2"
	[[ $input != *' '* ]] || { echo "$input" >"$2.input" && input=$2.input; }
	(cd "$top" && "$panelctl" overlay --dtb "$2" "${wiring[@]}" -o "$2.new.dtb" -- "${input:-$1}") &&
		mv "$2.new.dtb" "$2"
}

# board_overlay PANEL OUT.dtbo: a listed board's, with the options in $extra_wiring.
board_overlay() {
	local options

	read -ra options <<<"$extra_wiring"
	"$panelctl" overlay --board "$BOARD" "${options[@]}" -o "$2" -- "$1"
}

kernel_version() {
	sed -nE '1,5s/^(VERSION|PATCHLEVEL) = //p' "$(kernel_source)/Makefile" | paste -s -d .
}

# soc_tree DIR PANEL: write DIR/board.dtb, and DIR/qemu.dtb from that.
#
# $overlay replaces the overlay that we ship. $extra_overlay goes on top,
# and the command in $edit_tree then gets the tree's file.
soc_tree() {
	local dir=$1

	rm -rf "$dir"
	mkdir -p "$dir"
	if [[ ${extra_wiring:-} ]] || is_wired; then
		build_panelctl "$build"
	fi
	if is_wired; then
		wired_tree "$2" "$dir/board.dtb" | tee "$dir/panelctl.txt" || return
	else
		if [[ ${extra_wiring:-} ]]; then
			board_overlay "$2" "$dir/panel.dtbo" | tee "$dir/panelctl.txt" || return
		elif [[ ! ${overlay:-} ]]; then
			compile_overlay "$2" >"$dir/panel.dtbo"
		fi
		own_tree "$dir/board.dtb" -@
		fdtoverlay -i "$dir/board.dtb" -o "$dir/board.dtb" "${overlay:-$dir/panel.dtbo}" \
			${extra_overlay:+"$extra_overlay"}
	fi
	[[ ! ${edit_tree:-} ]] || "$edit_tree" "$dir/board.dtb"
	move_to_qemu "$dir/board.dtb" "$dir/qemu.dtb"
}

# soc_guest DIR PANEL SCRIPT [ARGUMENT...]: $sim_options and $soc_options go to the models.
soc_guest() {
	local sim=${sim_options:-$(board_conf "$BOARD" sim-options)}
	local model=${soc_options:-$(board_conf "$BOARD" soc-options)}

	guest_run "$1" "$1/qemu.dtb" "$3" "$2${sim:+,$sim}" "$soc${model:+,$model}" "${@:4}"
}

# display_modules TREE: the host's modules, and those of the tree's bridges, with commas.
display_modules() {
	{
		printf '%s\n' "${host_modules[@]}"
		grep -aoE 'ti,sn65dsi8[346]|toshiba,tc358775' "$1" |
			sed 's/^ti,/ti-/; s/84$/83/; s/^toshiba,//' || true
	} | paste -s -d ,
}

# soc_boot DIR PANEL host-first|panel-first SCENARIO...: run scenarios of kunit/guest/host.sh.
soc_boot() {
	soc_tree "$1" "$2" || return
	soc_guest "$1" "$2" host "$(display_modules "$1/board.dtb")" \
		"$(host_node "$1/board.dtb")" "${@:3}"
}
