# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# The Allwinner A20 on QEMU's virt machine. qemu.dtsi moves its registers up by 0xc0000000.

machine=(qemu-system-arm -cpu cortex-a7 -m 3G -serial stdio
	-machine "virt,highmem=off,dtb-kaslr-seed=off")
host_modules=(sun4i-frontend sun4i-backend sun4i-tcon sun4i-drm)
scenarios=([lvds]="suspend")

# The PMIC has no model, so the pin banks get dummy regulators.
dropped_properties+='|vcc-p[a-i]-supply'

ccu=0xc1c20000
preset "$ccu + 0x000" 0x80001310	# CPU: 912 MHz
preset "$ccu + 0x010" 0x0010d063	# video 0: 297 MHz, off
preset "$ccu + 0x020" 0x80001011	# DRAM: 384 MHz, and 768 MHz for others
preset "$ccu + 0x028" 0x80001911	# peripherals: 600 MHz
preset "$ccu + 0x030" 0x0010d063	# video 1: 297 MHz, off
preset "$ccu + 0x050" 1			# the 24 MHz oscillator
preset "$ccu + 0x054" 0x00020190	# the CPU and the buses run from their PLLs
