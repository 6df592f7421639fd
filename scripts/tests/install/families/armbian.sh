# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# What Armbian and Orange Pi share. Their packages and boot script are stand-ins.

packaging=armbian
kernel_parts=(dtb headers image)
environment=/boot/armbianEnv.txt

releases_of() {
	echo "6.12.$1-current-rockchip64"
}

# Install the boot script, and the hook that wraps the initrd.
prepare_boot_script() {
	sed "s/@ENVIRONMENT@/${environment##*/}/" "$stand_ins/armbian-boot.cmd" >/boot/boot.cmd
	mkimage -A arm -T script -C none -d /boot/boot.cmd /boot/boot.scr >/dev/null
	add_hook armbian-initrd 99-uboot initramfs/post-update.d
}

prepare() {
	[[ ! $fat ]] || touch /run/system/fat
	printf '%s\n' BOARD=rockpro64 LINUXFAMILY=rockchip64 BRANCH=current >/etc/armbian-release
	prepare_boot_script
	user_overlay /boot/overlay-user/mine.dtbo mine
	user_writes $environment <<-END
		verbosity=1
		overlay_prefix=rockchip
		fdtfile=$tree_name
		rootdev=/dev/mmcblk0p1
		user_overlays=mine
		extraargs=$command_line
	END
}

read_boot() {
	"$tests/loaders/boot-script.sh" "${fat:-/}" "$tree_name"
}

user_edit() {
	user_overlay "/boot/overlay-user/mine-$1.dtbo" "mine-$1"
	user_changes $environment "0,/^user_overlays=.*/s//& mine-$1/"
	user_writes $environment <<<"setting_$1=on"
}
