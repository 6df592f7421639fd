# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# Raspberry Pi OS, with two flavours of kernel. Its hook is a stand-in.

# shellcheck source=scripts/tests/install/families/raspberry-pi.sh
. "$tests/families/raspberry-pi.sh"

suite=bookworm
plain_tree=rpi5.dtb
shared_trees=yes

releases_of() {
	printf '%s\n' "6.12.$1+rpt-rpi-"{v8,2712}
}

prepare() {
	prepare_firmware
	echo "Raspberry Pi reference" >/etc/rpi-issue
	add_hook raspberry-pi-os z50-raspi-firmware kernel/post{inst,rm}.d
	echo root=/dev/mmcblk0p2 >$fat/cmdline.txt
	user_overlay $fat/overlays/mine.dtbo mine
	printf '%s\n' auto_initramfs=1 dtoverlay=vc4-kms-v3d dtoverlay=mine arm_64bit=1 '' \
		'[cm4]' otg_mode=1 '' '[all]' | user_writes $fat/config.txt
}

read_boot() {
	read_config all
}
