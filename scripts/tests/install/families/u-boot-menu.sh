# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# What the systems with Debian's real u-boot-menu share.

prepare() {
	dpkg -i "/input/$suite/u-boot-menu.deb"
	user_writes /etc/default/u-boot <<-END
		U_BOOT_ROOT='root=/dev/mmcblk0p2'
		U_BOOT_PARAMETERS="$command_line" # for the console
		U_BOOT_TIMEOUT=1
	END
	[[ $disk == root ]] || user_writes /etc/u-boot-menu/conf.d/sync.conf <<<U_BOOT_SYNC_DTBS=true
}

read_boot() {
	"$tests/loaders/extlinux.sh" "$(stat -c %m /boot)" "$tree_name"
}

user_edit() {
	user_writes /etc/default/u-boot <<<"U_BOOT_MENU_LABEL='Edit $1'"
	u-boot-update
}
