# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# The BCM2711 on QEMU's virt machine, whose RAM covers its registers.

machine+=(-machine gic-version=2)
host_modules=(vc4)
links=dsi

# The other CPUs would be started through a spin table at address 0, where virt has flash.
boot_options+=" nr_cpus=1"

# The SoC's DMA window is the first GiB, where virt has no RAM.
dropped_properties+='|dma-ranges|alloc-ranges'

# PLLD makes 3 GHz from 54 MHz, is locked, and gives the peripherals 750 MHz.
preset 0xfe102140 0x21037
preset 0xfe102240 0x8e390
preset 0xfe101114 0x800
preset 0xfe102540 4

# The overlays are written for Raspberry Pi's own trees, so prefer the newest of those.
own_tree() {
	local trees=${LAPTOP_PANELS_SHARED:-$top/../shared}/raspberry-pi newest

	newest=$(printf '%s\n' "$trees"/bcm2711-rpi-cm4-*.dtb | sort -V | tail -n 1)
	if [[ -f $newest ]]; then
		cat "$newest" >"$1"
	else
		mainline_tree "$1"
	fi
}
