# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# The BCM2711 on QEMU's virt machine, whose RAM covers its registers; and the BCM2837's DPI.

machine+=(-machine gic-version=2)
host_modules=(vc4)
# A cycle in the tree keeps the driver core from linking panel and backlight.
scenarios=([dsi]="blank blank suspend")
# Raspberry Pi's vc4 crashes when it is unbound.
[[ $series == own ]] || scenarios[dsi]+=" reload late_panel unload"

# The bridges' overlays need labels that only Raspberry Pi's own trees have.
if [[ $(vendor_tree "$BOARD") ]]; then
	scenarios+=([lvds]=demo [edp]=demo)
fi

if has_transmitter; then
	host_modules+=(lvds-codec)
	scenarios=([lvds]="${scenarios[dsi]}")
fi

# The other CPUs would be started through a spin table at address 0, where virt has flash.
boot_options+=" nr_cpus=1"

# The SoC's DMA window is the first GiB, where virt has no RAM.
dropped_properties+='|dma-ranges|alloc-ranges'

# PLLD makes 3 GHz from 54 MHz, or on a Pi 3 2 GHz from 19.2 MHz. The peripherals get a quarter.
if [[ $(board_conf "$BOARD" tree) == */bcm2837-* ]]; then
	qemu_dtsi=$soc_dir/bcm2837.dtsi
	preset 0xfe102140 0x21068
	preset 0xfe102240 0x2aaab
else
	preset 0xfe102140 0x21037
	preset 0xfe102240 0x8e390
fi
preset 0xfe101114 0x800
preset 0xfe102540 4
