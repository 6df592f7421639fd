# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# Build what the simulated board runs, and boot it.

# shellcheck source=scripts/qemu/target.sh
. "$top/scripts/qemu/target.sh"

trees=$build/sim/trees
guest_root=$modules_dir/root

if [[ $arch == arm64 ]]; then
	machine=(qemu-system-aarch64 -machine virt -cpu cortex-a53)
else
	machine=(qemu-system-arm -machine "virt,highmem=off" -cpu cortex-a15)
fi
machine+=(-machine dtb-kaslr-seed=off -m 768 -serial stdio)
console=ttyAMA0
host_modules=()

# One instruction is one nanosecond, and idle time is skipped, so every run measures the same.
qemu_options=(-nodefaults -display none -no-reboot -icount "shift=0,sleep=off"
	-rtc "base=2020-01-01,clock=vm")

# sim_make ARGUMENT...: kbuild on the drivers and the tests. Only the debug kernel has gcov.
sim_make() {
	"$top/scripts/modules.sh" "$kernel_dir" "$modules_dir" -s ARCH="$arch" \
		CROSS_COMPILE="$cross" LAPTOP_PANELS_TESTS=1 GCOV_PROFILE=y "$@"
}

# The kernel's own modules that the guest may load.
kernel_modules() {
	if [[ $kernel != stock ]]; then
		sed "s|^|$kernel_dir/|; s|\.k\?o$|.ko|" "$kernel_dir/modules.order"
		return
	fi
	# Debian has thousands, so take what ours link to and what the overlays ask for.
	modinfo -F depends "$modules_dir"/{drivers,kunit}/*.ko | tr , '\n' |
		grep -v '^panel.\(laptop\|sim$\)' |
		xargs modprobe -C /dev/null -d "$stock" -S "$1" --show-depends -a fixed pwm_bl \
			"${host_modules[@]}" |
		awk '$1 == "insmod" { print $2 }' | sort -u
}

# Gather the modules, the trees and the guest's scripts.
stage_root() {
	local release lib lists=$kernel_dir

	[[ $kernel != stock ]] || lists=$stock/modules
	release=$(cut -d '"' -f 2 "$kernel_dir/include/generated/utsrelease.h")
	lib=$guest_root/lib/modules/$release
	rm -rf "$guest_root"
	mkdir -p "$lib" "$guest_root/lib/firmware"
	cp "$modules_dir"/{drivers,kunit,kunit/socs/*}/*.ko "$lists"/modules.builtin* "$lib"
	kernel_modules "$release" | xargs cp -t "$lib"
	touch "$lib/modules.order"
	depmod -b "$guest_root" "${lib##*/}"
	cp -r "$trees" "$guest_root/lib/firmware"
	cp "$top"/kunit/guest/{init,*.sh} "$guest_root"
	"${cross}gcc" -Os -Wall -Werror -o "$guest_root/kexec" "$top/kunit/guest/kexec.c"
	[[ $arch != arm64 ]] || "${cross}gcc" -nostdlib -static -Wl,-n,-Ttext=0x80000000 \
		-Wl,--build-id=none -o "$modules_dir/write-masks.elf" \
		"$top/kunit/socs/write-masks.S"
}

board_prepare() {
	need make cpp qemu-system-arm device-tree-compiler cpio kmod
	"$top/scripts/qemu/kernel.sh"
	userland=$("$top/scripts/qemu/userland.sh")
	say "Building the modules and overlays for Linux $kernel"
	sim_make modules
	(
		lock "$build/sim/trees"
		make -s -C "$top" -j "$(nproc)" -f kunit/trees/Makefile
	)
	stage_root
}

# board_boot DIR OVERLAY SCRIPT [ARGUMENT...]
#
# Boot the simulated board. OVERLAY, unless empty, is applied before the kernel
# starts, as a bootloader would.
board_boot() {
	local dir=$1 tree=

	rm -rf "$dir"
	mkdir -p "$dir"
	if [[ $2 ]]; then
		tree=$dir/board.dtb
		"${machine[@]}" "${qemu_options[@]}" -machine "dumpdtb=${tree//,/,,}" &>/dev/null </dev/null
		fdtoverlay -i "$tree" -o "$tree" "$2"
	fi
	guest_run "$dir" "$tree" "${@:3}"
}

guest_initrd() {
	cat "$userland"
	(cd "$guest_root" && find . | cpio --quiet -o -H newc -R 0:0)
}

# kernel_command_line SCRIPT [ARGUMENT...]
kernel_command_line() {
	echo "console=$console panic=-1 oops=panic quiet ${boot_options:-} -- $*"
}

# guest_run DIR TREE SCRIPT [ARGUMENT...]
#
# Run one of kunit/guest's scripts on $machine. DIR gets console.log and the guest's /out.
# The array boot_from, if set, has QEMU's options to start a bootloader instead.
guest_run() {
	local dir=$1 tree=$2 output qemu start
	shift 2

	if [[ ${boot_from:-} ]]; then
		start=("${boot_from[@]}")
	else
		guest_initrd >"$dir/initrd"
		start=(${tree:+-dtb "$tree"} -kernel "$kernel_image" -initrd "$dir/initrd"
			-append "$(kernel_command_line "$@")")
	fi

	exec {output}< <(exec timeout --foreground "${BOOT_TIMEOUT:-900}" "${machine[@]}" \
		"${qemu_options[@]}" "${start[@]}" </dev/null 2>"$dir/qemu.log")
	qemu=$!
	# A halted machine does not end QEMU, so the guest's last line does.
	sed -E 's/\r//g; /^--- script |next boot: |end Kernel panic|Rebooting in/q' \
		<&"$output" >"$dir/console.log"
	kill "$qemu" 2>/dev/null || say "QEMU failed, or ran out of time: $(cat "$dir/qemu.log")"
	exec {output}<&-
	rm -f "$dir/initrd"

	sed -n '/^--- files/,/^--- end/{//!p}' "$dir/console.log" | base64 -d >"$dir/files.tgz"
	sed -i '/^--- files/,/^--- end/d' "$dir/console.log"
	[[ ! -s $dir/files.tgz ]] || tar -x -m -f "$dir/files.tgz" -C "$dir"
	rm "$dir/files.tgz"
	grep -qx -- '--- script passed' "$dir/console.log"
}

# Fail if the log shows that something is wrong with the kernel or a driver.
no_kernel_complaints() {
	[[ -s $1 ]] && ! grep -m 2 -A 30 -E \
		'\] (WARNING:|BUG:|UBSAN:|Unable to handle|Internal error|Kernel panic)' "$1"
}

# broken_rules DIR: by the checker's report
broken_rules() {
	grep 'BROKEN$' "$1/report.txt" | cut -c 1-27 | sed 's/ *$//' || true
}

# unkept_rules DIR: those that panelctl has said that a stock driver does not keep
unkept_rules() {
	sed -n '/: none$/d; s/^Rules that are not kept: //p' "$1/panelctl.txt" 2>/dev/null |
		sed 's/, /\n/g' || true
}
