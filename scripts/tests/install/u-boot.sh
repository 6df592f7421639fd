# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# Boot a system's disk with a real U-Boot in QEMU, so that the judge's readers are checked too.
# This runs on the host, after fixture.sh.

prepare_u_boot() {
	need u-boot-qemu u-boot-tools e2fsprogs fdisk dosfstools mtools qemu-system-arm cpio
	userland=$(scripts/qemu/userland.sh)
	u_boot_with_overlays=$(scripts/tests/install/build-u-boot.sh)
}

# real_initrd FILE: print an initrd that reports the kernel's tree. FILE's bytes come last, after
# all else, so that an initrd which is cut short shows.
real_initrd() {
	local dir=$1.files

	mkdir "$dir"
	install scripts/tests/install/stand-ins/init.sh "$dir/init"
	cp "$1" "$dir/last"
	cat "$userland"
	printf '%s\n' init last | cpio --quiet -o -H newc -R 0:0 -D "$dir"
	rm -r "$dir"
}

# make_bootable DIR: the image and the initrd that the judge expects become real ones. The others
# stay text, so that U-Boot can start a kernel only by agreeing.
make_bootable() {
	local image initrd

	{ read -r image && read -r initrd; } <"$1/expected/files"
	cp "$stock/vmlinuz" "$1$image"
	cp "$1$initrd" "$1/expected/last"
	real_initrd "$1/expected/last" >"$1/expected/initrd"
	if [[ $initrd == */uInitrd* ]]; then
		mkimage -A arm64 -T ramdisk -C none -d "$1/expected/initrd" "$1$initrd" >/dev/null
	else
		cp "$1/expected/initrd" "$1$initrd"
	fi
}

# make_disk DIR root|boot|fat IMAGE: one partition, with all of DIR or with its /boot.
make_disk() {
	local type=83 files=$1/boot

	[[ $2 != fat ]] || type=c
	[[ $2 != root ]] || files=$1
	truncate -s 128M "$3"
	echo "type=$type, bootable" | sfdisk -q "$3"
	if [[ $2 == fat ]]; then
		mkfs.vfat -F 32 --offset 2048 "$3" $((127 * 1024)) >/dev/null
		mcopy -s -i "$3@@1M" "$files"/* ::
	else
		mke2fs -q -t ext4 -O ^metadata_csum_seed -E offset=1048576 -d "$files" "$3" 127M
	fi
}

# make_environment U-BOOT IMAGE: that U-Boot's own, with its scan for a system to boot, and what
# a board's has beyond QEMU's.
make_environment() {
	{
		tr '\0' '\n' <"$1" | sed -n '/bootcmd=run distro_bootcmd$/,/^$/{s/.*\(bootcmd=run distro\)/\1/; p}' |
			grep -avE '^(fdt_high|fdt_addr|ramdisk_addr_r|boot_targets|bootdelay|preboot)=|^$'
		printf '%s\n' fdt_addr_r=0x44000000 ramdisk_addr_r=0x44400000 bootm_size=0x30000000 \
			fdtfile=rockchip/rk3399-rockpro64.dtb boot_targets=virtio0 bootdelay=0 \
			'bootcmd=run distro_bootcmd; echo "--- script failed"'
	} | mkenvimage -s 0x40000 -o "$2" -
	truncate -s 64M "$2"
}

# tree_text DTB: without the nodes that U-Boot fills in.
tree_text() {
	dtc -q -s -I dtb -O dts "$1" | sed -E '/^\t(chosen|memory[@0-9a-f]*) \{/,/^\t\};/d; /^(\/memreserve|$)/d'
}

# u_boot_agrees SYSTEM ARCHIVE: boot what export_disk of system.sh has written. The kernel must
# start with the tree that the judge expects, and with the whole initrd.
u_boot_agrees() {
	local dir=$logs/u-boot-$1 u_boot=/usr/lib/u-boot/qemu_arm64/u-boot.bin work boot_from
	local qemu_options=(-nodefaults -display none -no-reboot)

	rm -rf "$dir"
	mkdir -p "$dir"
	work=$(mktemp -d -p "$input")
	mkdir "$work/files"
	tar -x -f "$2" -C "$work/files"
	! compgen -G "$work/files/boot/*Env.txt" >/dev/null || u_boot=$u_boot_with_overlays
	make_bootable "$work/files"
	mv "$work/files/expected" "$work"
	make_disk "$work/files" "$(system_value "$1" disk)" "$work/disk.img"
	make_environment "$u_boot" "$work/env.img"

	# U-Boot moves itself to the top of RAM, which must not be where the SoC's registers are.
	boot_from=(-m 5G -bios "$u_boot" -drive "if=pflash,index=1,format=raw,file=${work//,/,,}/env.img"
		-drive "if=virtio,format=raw,file=${work//,/,,}/disk.img")
	BOOT_TIMEOUT=${BOOT_TIMEOUT:-180} guest_run "$dir" "" || die "$(tail -n 30 "$dir/console.log")"

	! grep -E 'Bad Linux|Skipping .* for failure|FAILED: continuing' "$dir/console.log" ||
		die "U-Boot's first choice did not boot"
	cmp "$work/expected/last" "$dir/last"
	diff <(tree_text "$work/expected/next.dtb") <(tree_text "$dir/fdt")
	rm -r "$work"
}
