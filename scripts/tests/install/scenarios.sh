#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Usage: scenarios.sh NAME
# Installs and uninstalls, with real DKMS, dpkg and compilers. Only for scratch-root.sh to run.

set -euo pipefail
[[ -d /changes/own && ${STOCK:-} ]] || {
	echo "error: this would change the system; run scripts/test.sh install" >&2
	exit 1
}

release=$(basename "$(readlink "$STOCK/modules")")
tree=/sys/firmware/devicetree/base
lvds=auo-b140xtt01.0
edp=auo-b141pw04-v1
compatible=$(sed -n 's/.*compatible = "\([^"]*\)".*/\1/p' "/input/project/dts/panels/lvds/$lvds.dtsi")
export CROSS_COMPILE=aarch64-linux-gnu-

die() {
	echo "error: $*" >&2
	exit 1
}

# shellcheck source=scripts/tests/install/expect.sh
. "$(dirname "$0")/expect.sh"

# add_kernel RELEASE [OPTION]: the stock headers, less that option.
add_kernel() {
	local headers=/usr/src/headers-$1

	mkdir -p "/lib/modules/$1"
	touch "/lib/modules/$1"/modules.{order,builtin,builtin.modinfo}
	# Newer DKMS takes a kernel without any module for one that has been removed.
	cp "$(find "$STOCK/modules/" -name "pwm_bl.ko*")" "/lib/modules/$1"
	depmod "$1"
	cp -r "$STOCK/headers/." "$headers"
	ln -sfn "$(realpath "$STOCK/headers/scripts")" "$headers/scripts"
	ln -sfn "$(realpath "$STOCK/headers/tools")" "$headers/tools"
	[[ ! ${2:-} ]] || sed -i "/^$2=/d" "$headers"/{.config,include/config/auto.conf}
	ln -s "$headers" "/lib/modules/$1/build"
}

# be COMPATIBLE BOOT_FILE...
be() {
	local file

	mkdir -p $tree
	printf '%s\0' "${1%%,*},revision" "$1" vendor,soc >$tree/compatible
	for file in "${@:2}"; do
		install -D -m 644 <(echo "# the user's own") "$file"
	done
}

# Debian's own kernel and tree, and its u-boot-menu
be_rockpro64() {
	mkdir -p $tree
	fdtget /input/rockpro64.dtb / compatible | tr ' \n' '\0' >$tree/compatible
	install -D -m 644 /input/rockpro64.dtb "/usr/lib/linux-image-$release/rockchip/rk3399-rockpro64.dtb"
	cp "$STOCK/vmlinuz" "/boot/vmlinuz-$release"
	touch "/boot/initrd.img-$release"
	cp -r /input/u-boot-menu/{usr,etc} /
	echo 'U_BOOT_ROOT="root=/dev/mmcblk0p2"' >>/etc/default/u-boot
	u-boot-update
}

has_modules() {
	local name

	says ": installed" dkms status -m laptop-panels -k "$1"
	for name in panel-laptop{,-lvds,-edp,-dsi}; do
		says "/$1/updates/dkms/$name.ko" modinfo -k "$1" -n "$name"
	done
	says panel_laptop_lvds modprobe -S "$1" -R "of:NpanelT(null)C$compatible"
}

# As a user without root, and far from any checkout.
has_panelctl() (
	local user=(setpriv --reuid 65534 --regid 65534 --clear-groups)

	cd "$("${user[@]}" mktemp -d)"
	says "$lvds" "${user[@]}" panelctl list
	"${user[@]}" panelctl overlay --board rpi5 $lvds -o panel.dtbo
	says "No fault found" "${user[@]}" panelctl doctor --dtb panel.dtbo
	zgrep -qi '^\.TH "\?panelctl' /usr/share/man/man1/panelctl.1.gz
)

clone() {
	git clone -q file:///input/project /root/clone
	cd /root/clone
}

from_git() {
	be_rockpro64
	mkdir $tree/__symbols__
	clone
	snapshot >/tmp/before
	says "rockpro64-$edp.dtbo" make install PANEL=$edp
	has_modules "$release"
	has_panelctl
	[[ -s /boot/laptop-panels/rockpro64-$edp.dtbo && ! -e build ]]
	only_added_since /tmp/before

	echo "An upgrade that does not compile leaves the installed version as it was"
	snapshot >/tmp/installed
	sed -i 's/^PACKAGE_VERSION=.*/PACKAGE_VERSION="99"/' dkms.conf
	echo '#error broken on purpose' >>drivers/panel-laptop-compat.h
	refuses "the earlier one is back" make install
	said "broken on purpose"
	unchanged_since /tmp/installed
	has_modules "$release"

	echo "One that does replaces it"
	git checkout -q drivers
	says "Installed laptop-panels 99" make install
	has_modules "$release"
	[[ $(echo /usr/src/laptop-panels-*) == /usr/src/laptop-panels-99 ]]
	refuses "run 'make uninstall' first" dpkg -i /input/package.deb

	says "Removed" make uninstall
	unchanged_since /tmp/before
	says "not installed" make uninstall
}

from_package() {
	local next=6.99.0-next

	be raspberrypi,5-model-b /boot/config.txt /boot/firmware/{config.txt,overlays/other.dtbo}
	snapshot >/tmp/before
	says "    dtoverlay=rpi5-$lvds"$'\n' dpkg -i /input/package.deb
	said "Add this to /boot/firmware/config.txt"
	has_modules "$release"
	has_panelctl
	cmp {/usr/share/laptop-panels,/boot/firmware}/overlays/rpi5-$lvds.dtbo
	only_added_since /tmp/before
	refuses "apt-get remove laptop-panels-dkms" make -C /input/project uninstall

	echo "The package installs over itself"
	dpkg -i /input/package.deb
	has_modules "$release"
	has_panelctl

	echo "A kernel update builds the modules again"
	add_kernel $next
	run-parts --exit-on-error --regex 'dkms|laptop-panels' --arg $next /etc/kernel/postinst.d
	has_modules $next

	dpkg -r laptop-panels-dkms
	[[ ! $(find /lib/modules/$next -name 'panel-laptop*') ]]
	rm -r /lib/modules/$next /usr/src/headers-$next
	unchanged_since /tmp/before
}

refusals() {
	clone
	snapshot >/tmp/before
	refuses "BOARD is one of: imx6q" make install BOARD='rpi5; touch /boot/x'
	refuses "PANEL is one of: auo-" make install BOARD=imx8mp-evk PANEL=$edp
	refuses "set BOARD to one of" make install PANEL=$edp
	refuses "sudo make install" setpriv --reuid 65534 make install
	refuses "Mount the boot partition" make install BOARD=rpi5
	said "has been undone"
	unchanged_since /tmp/before

	mount -t tmpfs -o size=4k boot /boot
	refuses "Is it full" make install BOARD=rockpro64
	unchanged_since /tmp/before
	umount /boot

	echo '#error broken on purpose' >>drivers/panel-laptop-compat.h
	refuses "has been undone" make install BOARD=rockpro64
	unchanged_since /tmp/before
}

missing_parts() {
	local running kdir

	clone
	running=$(uname -r)
	kdir=/lib/modules/$running/build
	rm -r "/lib/modules/$release"
	mkdir "/lib/modules/$running"
	refuses "linux-headers-$running" make
	refuses "linux-headers-$running" make install
	says "linux-headers-$running" dpkg -i /input/package.deb
	be raspberrypi,4-compute-module /boot/firmware/config.txt
	BOARD=rpi-cm4 PANEL=$edp says "lacks CONFIG_DRM_VC4 CONFIG_DRM_TI_SN65DSI86" laptop-panels-boot-line
	[[ $output != *dtoverlay=* ]]
	find "$STOCK/modules/" \( -name 'ti-sn65dsi86.ko*' -o -name 'vc4.ko*' \) \
		-exec cp -t "/lib/modules/$running" {} +
	depmod 2>/dev/null
	BOARD=rpi-cm4 says "No line for $lvds: this kernel lacks CONFIG_DRM_TI_SN65DSI83" \
		laptop-panels-boot-line
	said "dtoverlay=rpi-cm4-$edp"
	[[ $output != *SN65DSI86* && $output != *"rpi-cm4-$lvds"* ]]
	dpkg -r laptop-panels-dkms

	add_kernel "$running" CONFIG_BACKLIGHT_CLASS_DEVICE
	refuses "lacks CONFIG_BACKLIGHT_CLASS_DEVICE. Enable" make
	refuses "lacks CONFIG_BACKLIGHT_CLASS_DEVICE. Enable" make install
	refuses "lacks CONFIG_BACKLIGHT_CLASS_DEVICE. Enable" make -C "$kdir" M="$PWD" modules
	make -C "$kdir" M="$PWD" clean
	refuses "lacks CONFIG_BACKLIGHT_CLASS_DEVICE. Enable" dpkg -i /input/package.deb

	add_kernel 6.98.0 CONFIG_VIDEOMODE_HELPERS
	refuses "lacks CONFIG_VIDEOMODE_HELPERS. Enable CONFIG_DRM_PANEL_EDP" \
		make KDIR=/lib/modules/6.98.0/build
	add_kernel 6.97.0 CONFIG_BACKLIGHT_PWM
	says "lacks CONFIG_BACKLIGHT_PWM" scripts/kernel-check.sh /lib/modules/6.97.0/build
}

# Set the panel up, and print an archive of what U-Boot and the kernel will read.
export_disk() {
	{
		be_rockpro64
		echo "U_BOOT_PARAMETERS=\"$(</input/command-line)\" U_BOOT_TIMEOUT=1" >>/etc/default/u-boot
		u-boot-update
		dpkg -i /input/package.deb
		laptop-panels-setup --write $edp
	} >&2
	tar -c -C / boot "usr/lib/linux-image-$release" "lib/modules/$release/updates" >&3
}

chmod 1777 /tmp
dpkg -i /input/dkms.deb
mkdir /usr/local/bin
ln -s "/usr/bin/${CROSS_COMPILE}strip" /usr/local/bin/strip
git config --global safe.directory '*'
add_kernel "$release"
trap 'echo "failed at line $LINENO: $BASH_COMMAND" >&2' ERR
set -E
"$1"
