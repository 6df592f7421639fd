# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# The advice for systems that the setup command does not edit, followed as it is printed.
# Debian's real GRUB, systemd-boot and U-Boot must then start the kernel with our tree.

# shellcheck source=scripts/tests/install/case-checks.sh
. scripts/tests/install/case-checks.sh

fetch_loaders() {
	debian_unpack bookworm arm64 "$input/efi-bookworm" grub-common grub-efi-arm64-bin systemd-boot-efi
	debian_unpack trixie arm64 "$input/efi-trixie" grub-common grub-efi-arm64-unsigned systemd-boot-efi
}

# make_efi_disk DIR IMAGE: the EFI system partition, and one with the rest of DIR or of its /boot.
make_efi_disk() {
	local files=$1

	! grep -qs '^search.file /grub/' "$1/boot/efi/EFI/debian/grub.cfg" || files=$1/boot

	# The firmware's own tree boots nothing. It keeps GRUB out of the RAM that stands for registers.
	mkdir "$1/boot/efi/rockchip"
	dtc -q -o "$1/boot/efi/rockchip/rk3399-rockpro64.dtb" \
		<<<'/dts-v1/; /memreserve/ 0xf0000000 0xfff0000; / { };'

	truncate -s 200M "$2"
	printf '%s\n' 'size=100M, type=ef, bootable' type=83 | sfdisk -q "$2"
	mformat -i "$2@@1M" -F -T $((100 * 2048)) ::
	mcopy -s -i "$2@@1M" "$1"/boot/efi/* ::
	rm -r "$1/boot/efi"
	mke2fs -q -t ext4 -O ^metadata_csum_seed -E offset=$((101 << 20)) -d "$files" "$2" 99M
}

# As u_boot_agrees. U-Boot is then the firmware, and starts the program on the first partition.
efi_agrees() {
	# shellcheck disable=SC2317
	make_disk() {
		make_efi_disk "$1" "$3"
	}
	u_boot_agrees "$@"
}

if has_scratch_root; then
	prepare_cases
	fetch_loaders 2>/dev/null
	start_case "advice: Debian 12's GRUB" efi_agrees no-loader advice grub bookworm root
	start_case "advice: Debian 13's GRUB, with a separate /boot" efi_agrees no-loader advice grub trixie boot
	start_case "advice: GRUB's line is harmless after an uninstall" efi_agrees no-loader advice \
		grub_after_uninstall trixie root
	start_case "advice: Debian 12's systemd-boot" efi_agrees no-loader advice systemd_boot bookworm
	start_case "advice: Debian 13's systemd-boot" efi_agrees no-loader advice systemd_boot trixie
	booted "advice: a boot script of the user's own" no-loader advice own_script
	judged "advice: an unknown system gets no line" no-loader advice unknown
	wait
else
	result skipped "advice: a scratch root needs root and a mount namespace"
fi
