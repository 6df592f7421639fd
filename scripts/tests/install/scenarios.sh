#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Usage: scenarios.sh NAME
# What a user does on a board, with real DKMS and dpkg. Only for scratch-root.sh to run.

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

# says TEXT COMMAND...
says() {
	output=$("${@:2}" 2>&1) || die "${*:2} failed: $output"
	said "$1"
}

# refuses TEXT COMMAND...
refuses() {
	! output=$("${@:2}" 2>&1) || die "${*:2} should have failed: $output"
	said "$1"
}

said() {
	[[ $output$'\n' == *"$1"* ]] || die "expected '$1' in: $output"
}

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
	printf 'vendor,revision\0%s\0vendor,soc\0' "$1" >$tree/compatible
	for file in "${@:2}"; do
		install -D -m 644 <(echo "# the user's own") "$file"
	done
}

# Every file that differs from the host's, but for dpkg's, depmod's and DKMS's own records.
snapshot() {
	find /boot /changes \( -path /changes/var/lib/dpkg -o -path /changes/var/log -o \
		-path /changes/var/cache -o -name 'mok.*' -o -name 'modules.*' \) -prune -o \
		-type f -exec md5sum {} + -o \
		\( -type l -o -path '/boot/*' -o -path '*laptop*' \) -print | sort
}

unchanged_since() {
	snapshot | diff "$1" -
}

# The snapshot may only have grown: no boot file was edited.
only_added_since() {
	[[ ! $(snapshot | comm -23 "$1" -) ]] || die "a file was changed: $(snapshot | comm -23 "$1" -)"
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
	be pine64,rockpro64 /boot/armbianEnv.txt
	mkdir $tree/__symbols__
	clone
	snapshot >/tmp/before
	says "    user_overlays=rockpro64-$edp"$'\n' make install PANEL=$edp
	has_modules "$release"
	has_panelctl
	[[ -s /boot/overlay-user/rockpro64-$edp.dtbo && ! -e build ]]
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
	/etc/kernel/postinst.d/dkms $next
	has_modules $next

	dpkg -r laptop-panels-dkms
	[[ ! $(find /lib/modules/$next -name 'panel-laptop*') ]]
	rm -r /lib/modules/$next /usr/src/headers-$next
	unchanged_since /tmp/before
}

# line_is TEXT: after the overlays are copied, the printer gives that whole line.
line_is() {
	/usr/share/laptop-panels/boot-overlays.sh copy
	says "    $1"$'\n' laptop-panels-boot-line
	[[ $output != *"is not in"* ]]
}

boot_lines() {
	local overlay=imx8mp-evk-$lvds.dtbo
	local load="load \${devtype} \${devnum}:\${distro_bootpart} \${fdtoverlay_addr_r}"

	dpkg-deb -x /input/package.deb /tmp/package
	cp -r /tmp/package/usr /
	says "Cannot tell which board" laptop-panels-boot-line
	BOARD=rpi5 says "is not in /boot/firmware/overlays yet" laptop-panels-boot-line

	be fsl,imx8mp-evk
	says "The running tree has no symbols" laptop-panels-boot-line
	said "laptop-panels-setup --write"
	[[ $output != *.dtbo* ]]
	mkdir $tree/__symbols__
	line_is "$load /boot/laptop-panels/$overlay"
	be fsl,imx8mp-evk /boot/extlinux/extlinux.conf
	line_is "fdtoverlays /boot/laptop-panels/$overlay"
	said "The running tree has them"

	echo "On a partition of its own, /boot is not part of the path"
	mount -t tmpfs boot /boot
	be fsl,imx8mp-evk /boot/extlinux/extlinux.conf /boot/vmlinuz-"$release"
	line_is "fdtoverlays /laptop-panels/$overlay"

	echo "Debian's u-boot-update takes the lines, and applies that one overlay alone"
	cp -r /input/u-boot-menu/{usr,etc} /
	line_is "U_BOOT_FDT_OVERLAYS=\"$overlay\""
	PANEL=$lvds laptop-panels-boot-line | sed -n 's/^    //p' >>/etc/default/u-boot
	echo 'U_BOOT_ROOT="root=/dev/mmcblk0p2"' >>/etc/default/u-boot
	u-boot-update
	grep -E "^\s*fdtoverlays +/laptop-panels/$overlay$" /boot/extlinux/extlinux.conf

	/usr/share/laptop-panels/boot-overlays.sh remove
	be fsl,imx6q-sabrelite /boot/armbianEnv.txt
	line_is "user_overlays=imx6q-sabrelite-$lvds"

	echo "BOARD overrides the guess, replaces the overlays, and is remembered"
	be vendor,carrier /boot/config.txt
	BOARD=rpi-cm4 line_is "dtoverlay=rpi-cm4-$edp"
	line_is "dtoverlay=rpi-cm4-$lvds"
	[[ -s /boot/overlays/rpi-cm4-$lvds.dtbo && ! -e /boot/overlay-user ]]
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

# shellcheck source=scripts/tests/install/setup.sh
. "$(dirname "$0")/setup.sh"

chmod 1777 /tmp
dpkg -i /input/dkms.deb
mkdir /usr/local/bin
ln -s "/usr/bin/${CROSS_COMPILE}strip" /usr/local/bin/strip
git config --global safe.directory '*'
add_kernel "$release"
trap 'echo "failed at line $LINENO: $BASH_COMMAND" >&2' ERR
set -E
"$1"
