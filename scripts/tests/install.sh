# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# "make install" and the package, each in a scratch root that cannot see the checkout.
# The last check boots what laptop-panels-setup has written, through a real U-Boot.

# shellcheck source=scripts/tests/install/fixture.sh
. scripts/tests/install/fixture.sh

scenario() {
	in_scratch_root scenarios.sh "$1"
}

boots_through_u_boot() {
	local dir=$logs/u-boot disk=$input/disk boot_from

	rm -rf "$dir"
	mkdir -p "$dir" "$disk"
	kernel_command_line host auo-b141pw04-v1 "$soc" "$(IFS=, && echo "${host_modules[*]}")" \
		/edp@ff970000 host-first blank >"$input/command-line"
	scenario export_disk 3>&1 >&2 | tar -x -C "$disk"

	board_prepare
	cp "$disk"/lib/modules/*/updates/dkms/*.ko "$guest_root"/lib/modules/*/
	guest_initrd >"$(echo "$disk"/boot/initrd.img-*)"
	truncate -s 256M "$dir/disk.img"
	echo 'type=83, bootable' | sfdisk -q "$dir/disk.img"
	mke2fs -q -t ext4 -O ^metadata_csum_seed -E offset=1048576 -d "$disk" "$dir/disk.img" 255M

	# QEMU's U-Boot has no fdt_addr_r, without which it loads no tree. A board's has one.
	printf '%s\n' kernel_addr_r=0x40400000 fdt_addr_r=0x44000000 ramdisk_addr_r=0x44400000 \
		bootm_size=0x30000000 bootdelay=0 \
		'bootcmd=virtio scan; sysboot virtio 0:1 any 0x40200000 /boot/extlinux/extlinux.conf' |
		mkenvimage -s 0x40000 -o "$dir/env.img" -
	truncate -s 64M "$dir/env.img"

	# U-Boot moves itself to the top of RAM, which must not be where the SoC's registers are.
	boot_from=(-m 5G -bios /usr/lib/u-boot/qemu_arm64/u-boot.bin
		-drive "if=pflash,index=1,format=raw,file=${dir//,/,,}/env.img"
		-drive "if=virtio,format=raw,file=${dir//,/,,}/disk.img")
	guest_run "$dir" "" || die "$(tail -n 30 "$dir/console.log")"
	rm "$dir"/*.img
	grep 'Retrieving file: /usr/lib/linux-image-.*/laptop-panel.dtb' "$dir/console.log"
	grep 'Machine model: Pine64 RockPro64' "$dir/dmesg.log"
	grep -x 'times lit: 2, rules broken: 0' "$dir/report.txt"
}

need u-boot-qemu u-boot-tools e2fsprogs fdisk
prepare_input

check "install: make deb builds the package" make_package
if has_scratch_root; then
	check "install: a git clone installs, upgrades and uninstalls" scenario from_git
	check "install: the package installs, follows a new kernel and is removed" scenario from_package
	check "install: a refused or failed install leaves nothing" scenario refusals
	check "install: missing headers and options are named" scenario missing_parts
	check "install: Debian's kernel and tree, u-boot-update and U-Boot light the panel" \
		boots_through_u_boot
else
	result skipped "install: a scratch root needs root and a mount namespace"
fi
