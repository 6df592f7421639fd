# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# The Allwinner A83T on QEMU's virt machine. qemu.dtsi moves its registers up by 0xc0000000.

machine=(qemu-system-arm -cpu cortex-a7 -m 3G -serial stdio
	-machine "virt,highmem=off,dtb-kaslr-seed=off")
host_modules=(sun8i-mixer sun4i-tcon sun4i-drm)
scenarios=([lvds]="suspend")

# The PMIC has no model, so the pin banks get dummy regulators.
dropped_properties+='|vcc-p[b-l]-supply'

ccu=0xc1c20000
preset "$ccu + 0x000" 0x80002a00	# CPU: 1008 MHz
preset "$ccu + 0x010" 0x00016302	# video 0: 297 MHz, off
preset "$ccu + 0x028" 0x80001900	# peripherals: 600 MHz
preset "$ccu + 0x048" 0x00042400	# display engine: 432 MHz, off
preset "$ccu + 0x04c" 0x00016302	# video 1: 297 MHz, off
preset "$ccu + 0x050" 0x00001000	# the first cluster runs from its PLL
preset "$ccu + 0x054" 0x00002180	# and so do the buses
preset "$ccu + 0x20c" 0x7ff		# every PLL locks at once
