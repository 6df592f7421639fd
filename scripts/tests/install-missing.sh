# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# --build-missing on Debian's kernel, which lacks the SN65DSI83. Kconfig and kbuild are real.

# shellcheck source=scripts/tests/install/case-checks.sh
. scripts/tests/install/case-checks.sh

lights() {
	scripts/tests/install/light-added.sh "$2" dsi83 innolux-bt140gw01-v0 ti-sn65dsi83
}

# The package's archive, less the files that no case compiles
make_archive() (
	cd "$source/.." || exit
	find "${source##*/}" -type f \( -name 'Kconfig*' -o -name 'Makefile*' -o -name '*.sh' -o \
		-path '*/gpu/drm/bridge/*' \) | tar -c -T - | xz -0 >"$input/linux-source-6.1.tar.xz"
)

if ! has_scratch_root; then
	result skipped "missing: a scratch root needs root and a mount namespace"
	return
fi
need xz-utils
source=$(scripts/qemu/source.sh 6.1)
prepare_cases
label_display_i2c
if ! grep -q "^# Linux/arm64 $(make -s -C "$source" kernelversion) " "$stock/headers/.config"; then
	result skipped "missing: Debian's kernel and source in $cache differ; delete the older"
	return
fi
echo "$source" >"$input/mounts"
make_archive

start_case "missing: the SN65DSI83 is built, follows upgrades, and lights under Debian's kernel" \
	lights debian-pi missing upgrades
judged "missing: the next kernel is set up before a reboot, without the running one's source" \
	raspberry-pi-os missing before_reboot
judged "missing: a wrong source and a forbidding option are named, and nothing is written" \
	u-boot-menu-12 missing refusals "$source"
judged "missing: the driver of an LVDS transmitter is built" debian-pi dpi missing_driver
judged "missing: built-in code that is off is named" debian-pi missing built_in "$source"
wait
