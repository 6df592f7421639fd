# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# Debian 13 on a Compute Module 4, with its real raspi-firmware.

suite=trixie
plain_tree=rpi-cm4.dtb
# Mainline's tree has no labels for a bridge, so the second setup only changes a parameter.
panels=(auo-b116xan03.1 auo-b116xan03.1)
second_options=(--dtparam dcs)
tree_name=broadcom/bcm2711-rpi-cm4-io.dtb
fat=/boot/firmware
# When the newest kernel is removed, raspi-firmware leaves its trees to the one before
# (Debian bug 1032186).
shared_trees=yes

prepare() {
	own_partition $fat
	ln -s "$stand_ins/dpkg.sh" /usr/local/bin/dpkg
	dpkg -i "/input/$suite/raspi-firmware.deb"
	user_writes /etc/default/raspi-firmware <<<ROOTPART=/dev/mmcblk0p2
	user_overlay $fat/overlays/mine.dtbo mine
	user_writes /etc/default/raspi-firmware-custom <<<dtoverlay=mine
}

read_boot() {
	"$tests/loaders/config-txt.sh" "${tree_name#*/}" kernel8.img pi4 cm4
}

user_edit() {
	user_overlay "$fat/overlays/mine-$1.dtbo" "mine-$1"
	printf '%s\n' '[all]' "dtoverlay=mine-$1" '[pi3]' "gpu_mem=$((64 + $1))" |
		user_writes /etc/default/raspi-firmware-custom
	update-initramfs -u -k "$(installed_kernels | tail -n 1)"
}
