# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# --build-missing on a kernel without the SN65DSI86, the AUX bus and the DisplayPort helpers.

# shellcheck source=scripts/tests/install/case-checks.sh
. scripts/tests/install/case-checks.sh

lacking=$build/missing/kernel

# A copy of the 6.12 of the other tests, less all that selects those. Few files are compiled.
derive_kernel() {
	local option

	cmp -s "$cache/kernel/6.12/built-from" "$lacking/built-from" || {
		rm -rf "$lacking"
		mkdir -p "${lacking%/*}"
		cp -a "$cache/kernel/6.12" "$lacking"
	}
	for option in DRM_{TI_SN65DSI86,PANEL_EDP,ANALOGIX_ANX6345,TOSHIBA_TC358775} ROCKCHIP_ANALOGIX_DP; do
		"$source/scripts/config" --file "$lacking/.config" -d "$option"
	done
	make -s -C "$source" O="$lacking" ARCH=arm64 CROSS_COMPILE="$cross" -j "$(nproc)" \
		olddefconfig Image modules
	! grep -E '^CONFIG_DRM_(TI_SN65DSI86|DISPLAY_DP_(AUX_BUS|HELPER))=' "$lacking/.config"
}

lights() {
	scripts/tests/install/light-added.sh "$2" dsi86 auo-b140xtt01.2 ti-sn65dsi86 "$lacking"
}

if ! has_scratch_root; then
	result skipped "missing: a scratch root needs root and a mount namespace"
	return
fi
KERNEL=6.12 scripts/qemu/kernel.sh
source=$(scripts/qemu/source.sh 6.12)
check "missing: a kernel without the SN65DSI86, the AUX bus and the DP helpers" derive_kernel
prepare_cases
label_display_i2c
printf '%s\n' "$source" "$lacking" >"$input/mounts"
start_case "missing: those are built, DKMS links our driver to them, and the panel lights" \
	lights debian-pi missing helpers "$source" "$lacking"
wait
