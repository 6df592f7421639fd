# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# The Raspberry Pi 5's RP1 on QEMU's virt machine. Only Raspberry Pi's kernel has its drivers.

[[ $(vendor_tree "$BOARD") ]] || die "$BOARD needs Raspberry Pi's own tree in $shared/raspberry-pi"

machine+=(-machine gic-version=2)
boot_options+=" nr_cpus=1"
dropped_properties+='|dma-ranges|alloc-ranges'
host_modules=(drm-rp1-dsi)
scenarios=([dsi]="suspend reload_blanked" [lvds]="suspend" [edp]="suspend")
if has_transmitter; then
	host_modules=(drm-rp1-dpi lvds-codec)
	# rp1-dpi drops one reference too many when it is unbound.
	scenarios=([lvds]=suspend)
	[[ ! $(lacks DRM_RP1_DPI) ]] || scenarios=()
fi

# The system, audio and video PLLs are locked at 20 times 50 MHz, and divide that by 5.
for pll in 0xa0020000 0xa0024000 0xa0028000; do
	preset "$pll + 0x00" 0x80000001
	preset "$pll + 0x08" 20
	preset "$pll + 0x10" 0x51000
done

# The driver measures each clock that it enables. All eight frequency counters are done at once.
for counter in {0..7}; do
	preset "0xa0018234 + 0x20 * $counter" 0x10
done
