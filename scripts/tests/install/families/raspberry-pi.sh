# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# What the systems with Raspberry Pi's own kernel share, on a Pi 5.

panels=(auo-b140xtt01.0 auo-b116xan03.1)
tree_name=broadcom/bcm2712-rpi-5-b.dtb
extra_options=(DRM_RP1_DSI DRM_TI_SN65DSI83)
fat=/boot/firmware

# Mount the firmware's partition, and make the overlays that each kernel brings.
prepare_firmware() {
	own_partition $fat
	mkdir /run/system/overlays
	echo "Stand-in overlays" >/run/system/overlays/README
	dtc -q -o /run/system/overlays/vc4-kms-v3d.dtbo <<-END
		/dts-v1/;
		/plugin/;
		&vc4 { status = "okay"; };
		&hvs { status = "okay"; };
		&hdmi0 { status = "okay"; };
	END
}

# read_config FILTER
read_config() {
	"$tests/loaders/config-txt.sh" "${tree_name#*/}" "kernel_2712.img kernel8.img" pi5 "$@"
}

# The file then ends in a section for another board.
user_edit() {
	printf '%s\n' '[all]' "# Edit $1" dtparam=audio=on '[cm4]' "otg_mode=$(($1 % 2))" |
		user_writes $fat/config.txt
}
