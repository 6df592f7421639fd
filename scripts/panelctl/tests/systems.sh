# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# Small installed systems below ./root, for panelctl boot.

# put PATH [LINE...]: a file of those lines, or of standard input.
put() {
	mkdir -p "$(dirname "root/$1")"
	if (($# > 1)); then printf '%b\n' "${@:2}"; else cat; fi >"root/$1"
}

# small_tree PATH COMPATIBLE [MODEL]
small_tree() {
	dtc -q -@ <<<"/dts-v1/; / { compatible = \"$2\", \"soc\"; model = \"${3:-}\"; bus: bus { }; };" |
		put "$1"
}

# small_overlay PATH [LABEL]
small_overlay() {
	dtc -q <<<"/dts-v1/; /plugin/; &${2:-bus} { changed; };" | put "$1"
}

# system COMPATIBLE: kernels 6.9.0 and 6.10.0, each with the board's tree among others.
system() {
	local release

	rm -rf root
	printf '%s\0soc\0' "$1" | put sys/firmware/devicetree/base/compatible
	printf 'Board v2\0' | put sys/firmware/devicetree/base/model
	for release in 6.9.0 6.10.0; do
		put lib/modules/$release/modules.order ''
		put lib/modules/$release/modules.dep ''
		put boot/vmlinuz-$release "image $release"
		put boot/initrd.img-$release initrd
		small_tree usr/lib/linux-image-$release/maker/a.dtb maker,other 'Board v2'
		small_tree usr/lib/linux-image-$release/maker/board.dtb "$1" Board
		small_tree usr/lib/linux-image-$release/maker/board-v2.dtb "$1" 'Board v2'
	done
}

boots() {
	panelctl boot --root root "$@" || (($? == 1))
}

# next: the default's release, tree and overlays, or why they are not known, on one line.
next() {
	boots --json | jq -r '.entries[0] | if .outcome == "unknown" or .outcome == "no-boot"
		then "\(.outcome): \(.detail)" else [.release, .tree // "own", .overlays[].path] | join(" ") end'
}

# extlinux LINE...
extlinux() {
	system maker,board
	small_tree boot/one.dtb maker,board
	small_tree boot/two.dtb maker,board
	put boot/extlinux/extlinux.conf "$@"
}

# boot_script LINE...: on an Armbian that boots 6.9.0. $get is the start of a load command.
# shellcheck disable=SC2016,SC2034
get='load ${devtype} ${devnum}:${distro_bootpart}'
boot_script() {
	system maker,board
	cp -r root/usr/lib/linux-image-6.9.0 root/boot/dtb-6.9.0
	ln -s dtb-6.9.0 root/boot/dtb
	ln -s vmlinuz-6.9.0 root/boot/Image
	# shellcheck disable=SC2016
	printf '%s\n' "$get"' ${kernel_addr_r} ${prefix}Image' "$@" \
		'booti ${kernel_addr_r} - ${fdt_addr_r}' >boot.cmd
	mkimage -A arm -T script -C none -d boot.cmd root/boot/boot.scr >/dev/null
}

# armbian LINE...: the lines of armbianEnv.txt
armbian() {
	# shellcheck disable=SC2016
	boot_script "if $get"' ${load_addr} ${prefix}armbianEnv.txt; then' \
		'env import -t ${load_addr} ${filesize}; fi' \
		"$get"' ${fdt_addr_r} ${prefix}dtb/${fdtfile}; fdt addr ${fdt_addr_r}' \
		'for name in ${user_overlays}; do' \
		"$get"' ${load_addr} ${prefix}overlay-user/${name}.dtbo || setenv name' \
		'test -z "${name}" || fdt apply ${load_addr} || setenv failed 1; done' \
		'test "${failed}" = 1 && '"$get"' ${fdt_addr_r} ${prefix}dtb/${fdtfile}'
	small_overlay boot/overlay-user/a.dtbo
	small_overlay boot/overlay-user/b.dtbo
	small_overlay boot/overlay-user/bad.dtbo absent
	put boot/armbianEnv.txt "$@"
}

# pi MODEL LINE...: kernel8.img is 6.9.0, and kernel_2712.img is 6.10.0.
pi() {
	system "raspberrypi,$1"
	put boot/firmware/kernel8.img <root/boot/vmlinuz-6.9.0
	put boot/firmware/kernel_2712.img <root/boot/vmlinuz-6.10.0
	small_tree boot/firmware/bcm-other.dtb raspberrypi,other
	small_tree boot/firmware/bcm-board.dtb "raspberrypi,$1"
	small_overlay boot/firmware/overlays/a.dtbo
	small_overlay boot/firmware/overlays/b.dtbo
	put boot/firmware/config.txt "${@:2}"
}

# with_panel PATH: the ROCKPro64's tree with an eDP panel
with_panel() {
	# shellcheck disable=SC2086
	whole "$rockpro64" auo-b140xtt01.2 $none &>/dev/null
	put "$1" <out.dtb
}

# with_drivers RELEASE
with_drivers() {
	put "boot/config-$1" CONFIG_{REGULATOR_FIXED_VOLTAGE,DRM_ROCKCHIP,ROCKCHIP_ANALOGIX_DP}=y \
		CONFIG_{PHY_ROCKCHIP_DP,BACKLIGHT_PWM}=y
	put "lib/modules/$1/modules.dep" updates/panel-laptop{,-edp}.ko.xz:
	put "lib/modules/$1/updates/panel-laptop.ko.xz" ''
	put "lib/modules/$1/updates/panel-laptop-edp.ko.xz" ''
}
