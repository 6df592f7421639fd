# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# The AM62 on QEMU's virt machine. qemu.dtsi moves its registers up by 0x80000000.

machine+=(-machine gic-version=3)
host_modules=(tidss)
scenarios=([lvds]="suspend")

preset 0xb0200020 0x27		# the DSS, its two ports and the OLDI are out of reset
preset 0x80108700 0x103		# both transmitters and their bandgap are powered down
