# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# The scenarios of laptop-panels-setup, for scenarios.sh. $plain is Debian's own ROCKPro64 tree.

dtb=rockchip/rk3399-rockpro64.dtb
plain=/usr/lib/linux-image-$release/$dtb

# add_image RELEASE: the files of a kernel package, but for its modules.
add_image() {
	install -D -m 644 /input/rockpro64.dtb "/usr/lib/linux-image-$1/$dtb"
	cp "$STOCK/vmlinuz" "/boot/vmlinuz-$1"
	touch "/boot/initrd.img-$1"
}

be_rockpro64() {
	mkdir -p "$tree"
	fdtget /input/rockpro64.dtb / compatible | tr ' \n' '\0' >"$tree/compatible"
	cp -r /input/u-boot-menu/{usr,etc} /
	echo 'U_BOOT_ROOT="root=/dev/mmcblk0p2"' >>/etc/default/u-boot
	add_image "$release"
	u-boot-update
	dpkg -i /input/package.deb
}

# tree_of RELEASE: the file that extlinux.conf has U-Boot load for that kernel.
tree_of() {
	grep -A 4 -m 1 "linux .*vmlinuz-$1$" /boot/extlinux/extlinux.conf | awk '$1 == "fdt" { print $2 }'
}

has_panel() {
	[[ $(fdtget "$1" /laptop-panel compatible) == auo,b141pw04-v1 ]]
}

upgrade() {
	run-parts --exit-on-error --regex 'dkms|laptop-panels|u-boot' --arg "$1" /etc/kernel/postinst.d
}

setup_upgrades() {
	local next=6.99.0-next bare=6.99.1-bare before

	be_rockpro64
	snapshot >/tmp/before

	echo "A failed check prints no line, and changes nothing"
	refuses "no LVDS link" laptop-panels-setup --write "$lvds"
	said "no line to add"
	refuses "belongs to /leds" laptop-panels-setup --vdd-gpio /pinctrl/gpio@ff720000:11 \
		--vled-gpio none --led-enable-gpio none --pwm none "$edp"
	cp "/lib/modules/$release/build/.config" /tmp/config
	grep -v ROCKCHIP_ANALOGIX_DP /tmp/config >"/boot/config-$release"
	refuses "lacks CONFIG_ROCKCHIP_ANALOGIX_DP" laptop-panels-setup --write "$edp"
	[[ $output != *U_BOOT_FDT* ]]
	rm "/boot/config-$release"
	unchanged_since /tmp/before

	echo "Without --write it prints the line, and edits no file"
	says '    U_BOOT_FDT="laptop-panel.dtb"' laptop-panels-setup "$edp"
	only_added_since /tmp/before
	laptop-panels-setup --write "$edp"
	has_panel "$(tree_of "$release")"
	[[ -s /etc/default/u-boot.before-laptop-panels ]]

	echo "A new kernel gets a tree of its own"
	add_kernel $next
	add_image $next
	fdtput -t s "/usr/lib/linux-image-$next/$dtb" / model newer
	says "Linux $next boots with the panel" upgrade $next
	has_panel "$(tree_of $next)"
	[[ $(fdtget "$(tree_of $next)" / model) == newer ]]

	echo "If DKMS fails, or has no headers, that kernel gets its plain tree"
	add_kernel $bare CONFIG_BACKLIGHT_CLASS_DEVICE
	add_image $bare
	upgrade $bare || true
	cmp "/usr/lib/linux-image-$bare/laptop-panel.dtb" "$plain"
	rm "/lib/modules/$bare/build"
	says "WARNING: the panel will stay dark under Linux $bare" upgrade $bare
	said "HDMI works"
	cmp "$(tree_of $bare)" "$plain"
	has_panel "$(tree_of $next)"

	for before in $next $bare; do
		dkms remove -m laptop-panels -v "$(basename /usr/src/laptop-panels-* | cut -d - -f 3)" \
			-k "$before" || true
		rm -r "/lib/modules/$before" "/usr/src/headers-$before" /boot/*-"$before" \
			"/usr/lib/linux-image-$before/rockchip"
		run-parts --regex laptop-panels --arg "$before" /etc/kernel/postrm.d
		[[ ! -e /usr/lib/linux-image-$before ]]
	done
	rm -rf /var/lib/dkms/laptop-panels/*/build
	laptop-panels-setup --undo
	unchanged_since /tmp/before

	setup_styles

	echo "Removing the package undoes it too"
	laptop-panels-setup --write "$edp"
	dpkg -r laptop-panels-dkms
	[[ $(</boot/armbianEnv.txt) == "user_overlays=other" ]]
}

setup_styles() {
	local conf=/boot/extlinux/extlinux.conf

	echo "A separate /boot gets the tree, and a full one keeps the old files"
	cp -r /boot /tmp/boot
	mount -t tmpfs boot /boot
	cp -r /tmp/boot/. /boot
	laptop-panels-setup --write "$edp"
	has_panel "/boot$(tree_of "$release")"
	mount -o "remount,size=$(df --output=used /boot | tail -n 1 | xargs)k" /boot
	snapshot >/tmp/full
	refuses "Is it full" laptop-panels-setup --write auo-b140xtt01.2
	unchanged_since /tmp/full
	mount -o remount,size=200m /boot
	laptop-panels-setup --undo
	umount /boot

	echo "extlinux.conf without u-boot-menu: only the default label changes"
	rm /usr/sbin/u-boot-update
	printf '%s\n' 'default b' 'label a' '  fdtdir /a' 'label b' '  fdtdir /b' | tee /tmp/conf >$conf
	laptop-panels-setup --write "$edp"
	[[ $(sed -n 5p $conf) == $'\tfdt /boot/laptop-panels/laptop-panel.dtb' ]]
	has_panel /boot/laptop-panels/laptop-panel.dtb
	echo "# a later edit" | tee -a /tmp/conf >>$conf
	laptop-panels-setup --undo
	cmp $conf /tmp/conf

	echo "Armbian: an overlay if the tree has symbols, put back after an upgrade; else a whole tree"
	echo user_overlays=other >/boot/armbianEnv.txt
	says "    fdtfile=laptop-panel.dtb" laptop-panels-setup "$edp"
	laptop-panels-setup --undo
	says "    user_overlays=other laptop-panel" laptop-panels-setup --write --dtb /input/symbols.dtb "$edp"
	rm -r /boot/overlay-user
	/etc/kernel/postinst.d/zzzz-laptop-panels "$release"
	fdtoverlay -i /input/symbols.dtb -o /tmp/merged.dtb /boot/overlay-user/laptop-panel.dtbo
	has_panel /tmp/merged.dtb
	[[ -s /boot/overlay-user/rockpro64-$edp.dtbo ]]
	laptop-panels-setup --undo
}

setup_raspberry_pi() {
	be raspberrypi,5-compute-module /boot/firmware/config.txt
	echo '[cm4]' >>/boot/firmware/config.txt
	says "dtoverlay=rpi-cm5-$lvds" dpkg -i /input/package.deb
	[[ -f /input/rpi-cm5.dtb ]] || return 0

	refuses "lacks CONFIG_DRM_RP1_DSI" laptop-panels-setup --dtb /input/rpi-cm5.dtb auo-b116xan03.1
	echo CONFIG_DRM_RP1_DSI=m | cat "/lib/modules/$release/build/.config" - >"/boot/config-$release"
	laptop-panels-setup --write --dtb /input/rpi-cm5.dtb --dtparam dcs,vdd_gpio=17 auo-b116xan03.1
	[[ $(tail -n 2 /boot/firmware/config.txt) == $'[all]\ndtoverlay=laptop-panel,dcs,vdd_gpio=17' ]]
	cmp /boot/firmware/overlays/{laptop-panel,rpi-cm5-auo-b116xan03.1}.dtbo
}

# Set the panel up, and print an archive of what U-Boot and the kernel will read.
export_disk() {
	{
		be_rockpro64
		echo "U_BOOT_PARAMETERS=\"$(</input/command-line)\" U_BOOT_TIMEOUT=1" >>/etc/default/u-boot
		laptop-panels-setup --write "$edp"
	} >&2
	tar -c -C / boot "usr/lib/linux-image-$release" "lib/modules/$release/updates" >&3
}
