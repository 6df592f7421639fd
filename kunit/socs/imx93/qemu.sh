# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# The i.MX93 on QEMU's virt machine. qemu.dtsi moves its registers up by 0x80000000.

machine+=(-machine gic-version=3)
host_modules=(fsl-ldb imx-lcdif)
scenarios=([lvds]="suspend reload late_panel supplier unload")

# The power domains have their real drivers. Their switches always read as settled.
dropped_properties=iommus
preset 0xc44618b4 1
preset 0xc44624b4 1

# Linux may change each clock root and each gate.
ccm=0xc4450000
for offset in $(seq 0 $((0x80)) $((0x2f00))) $(seq $((0x8000)) $((0x40)) $((0x9fc0))); do
	preset "$ccm + $offset + 0x30" 0xffff0300
done
preset "$ccm + 0x180" 0x101	# the Cortex-M33 at 250 MHz
preset "$ccm + 0x280" 0x202	# the two peripheral buses at 133 MHz
preset "$ccm + 0x300" 0x202

# preset_pll OFFSET MULTIPLIER HUNDREDTHS DIVIDER: off, and ready to lock to 24 MHz.
preset_pll() {
	preset "0xc4480040 + $1" "$3 << 2"
	preset "0xc4480050 + $1" 100
	preset "0xc4480060 + $1" "$2 << 16 | $4"
	preset "0xc44800f0 + $1" "$3 << 2 | 1"
}

# The audio PLL has the rate that the tree assigns. The video PLL's 600 MHz are in no tree, and
# the model answers for its lock.
preset_pll 0x1000 141 0 2
preset_pll 0x1200 163 84 10
preset_pll 0x1400 200 0 8

# Each TPM has four channels.
for tpm in 0xc4310000 0xc4320000 0xc24e0000 0xc24f0000 0xc2500000 0xc2510000; do
	preset "$tpm + 4" 4
done
