# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# Orange Pi's images. This one names neither a tree nor an overlay.

# shellcheck source=scripts/tests/install/families/armbian.sh
. "$tests/families/armbian.sh"

suite=trixie
plain_tree=rockpro64-symbols.dtb
disk=root
environment=/boot/orangepiEnv.txt

prepare() {
	printf '%s\n' BOARD=rockpro64 BRANCH=current >/etc/orangepi-release
	prepare_boot_script
	printf '%s\n' verbosity=1 rootdev=/dev/mmcblk0p1 "extraargs=$command_line" | user_writes $environment
}

user_edit() {
	user_writes $environment <<<"setting_$1=on"
}
