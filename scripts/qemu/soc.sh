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
soc=$(board_fact "$BOARD" soc)
soc_dir=$top/kunit/socs/$soc
[[ $soc ]] || die "Debian's kernels have no display driver for $BOARD, so it cannot run in QEMU"

# KERNEL names a series. The board decides the architecture.
KERNEL=${KERNEL:-$(board_fact "$BOARD" kernel)}
KERNEL=${KERNEL:-6.12}
[[ $(board_fact "$BOARD" tree) != arm/* || $KERNEL == *-arm* ]] || KERNEL=${KERNEL/#6.12/6.12-arm}
export KERNEL
# shellcheck source=scripts/qemu/board.sh
. "$top/scripts/qemu/board.sh"
[[ " ${socs[*]} " == *" $soc "* ]] || die "KERNEL=$kernel is built without the drivers of $BOARD"

# The registers lie in RAM that the kernel is not told about. A SoC's qemu.sh may change these.
machine=(qemu-system-aarch64 -cpu cortex-a53 -m 3G -serial stdio
	-machine "virt,virtualization=on,dtb-kaslr-seed=off")
boot_options="mem=768M cma=64M maxcpus=1 vt.global_cursor_default=0 suspend.pm_test_delay=0"
dropped_properties='power-domains|iommus'

# The links that the model has, each with the lifetime scenarios that the host's drivers survive
declare -A scenarios=()

# preset ADDRESS VALUE: a register's value at reset, or as the bootloader leaves it.
preset() {
	machine+=(-device "loader,addr=$(($1)),data=$(($2)),data-len=4")
}

# own_tree OUT.dtb [DTC OPTION]: the tree that the board boots with, its vendor's if that is at hand.
own_tree() {
	if [[ $(vendor_tree "$BOARD") ]]; then
		cat "$(vendor_tree "$BOARD")" >"$1"
	else
		mainline_tree "$("$top/scripts/qemu/source.sh" "${series/stock/6.1}")" \
			"$(board_fact "$BOARD" tree)" "$@"
	fi
}

# shellcheck source=/dev/null
. "$soc_dir/qemu.sh"

# soc_runs LINK
soc_runs() {
	[[ ${scenarios[$1]:-} && (-f $board_dir/$1.dtsi || $(board_fact "$BOARD" link) == "$1") ]]
}

# move_to_qemu IN.dtb OUT.dtb: change what QEMU's machine has in place of the SoC's, and no more.
move_to_qemu() {
	{
		dtc -q -O dts "$1" | grep -vE "^\s*($dropped_properties) = "
		cpp -nostdinc -undef -x assembler-with-cpp "$soc_dir/qemu.dtsi"
	} | dtc -q -o "$2"
}

# host_node TREE: the path of the endpoint that the panel's port leads to, or else of the panel.
host_node() {
	dtc -q -O dts "$1" | awk '
		$NF == "{" { path = $1 == "/" ? "" : path "/" $1 }
		$1 == "};" { sub(/\/[^\/]*$/, "", path) }
		$1 == "vled-supply" { panel = path }
		$1 == "phandle" { node[$3] = path }
		$1 == "remote-endpoint" && panel && index(path, panel "/") == 1 { remote = $3 }
		END { print remote ? node[remote] : panel }'
}

# compile_overlay PANEL: print the overlay for that panel on the board.
compile_overlay() {
	local fragment

	fragment=$(cd "$top" && echo dts/panels/*/"$1.dtsi")
	cpp -nostdinc -undef -x assembler-with-cpp -I "$top" -I "$top/dts/include" \
		-DBOARD_FRAGMENT="\"$board_dir/$(basename "$(dirname "$fragment")").dtsi\"" \
		-DPANEL_FRAGMENT="\"$fragment\"" "$top/dts/overlay.dtso" | dtc -q
}

# wired_tree PANEL OUT.dtb: for a board without a fragment, from its tree without symbols.
wired_tree() {
	local wiring

	read -ra wiring < <(board_fact "$BOARD" wiring)
	build_panelctl "$build"
	own_tree "$2"
	"$panelctl" overlay --dtb "$2" "${wiring[@]}" "$1" -o "$2"
}

# soc_boot DIR PANEL host-first|panel-first SCENARIO...
#
# Run scenarios of kunit/guest/host.sh. $overlay replaces the overlay that we ship,
# and $extra_overlay goes on top of it. $sim_options and $soc_options go to the models.
soc_boot() {
	local dir=$1 panel=$2

	rm -rf "$dir"
	mkdir -p "$dir"
	if [[ $(board_fact "$BOARD" wiring) ]]; then
		wired_tree "$panel" "$dir/board.dtb"
	else
		[[ ${overlay:-} ]] || compile_overlay "$panel" >"$dir/panel.dtbo"
		own_tree "$dir/board.dtb" -@
		fdtoverlay -i "$dir/board.dtb" -o "$dir/board.dtb" "${overlay:-$dir/panel.dtbo}" \
			${extra_overlay:+"$extra_overlay"}
	fi
	move_to_qemu "$dir/board.dtb" "$dir/qemu.dtb"
	guest_run "$dir" "$dir/qemu.dtb" host "$panel${sim_options:+,$sim_options}" \
		"$soc${soc_options:+,$soc_options}" "$(IFS=, && echo "${host_modules[*]}")" \
		"$(host_node "$dir/board.dtb")" "${@:3}"
}
