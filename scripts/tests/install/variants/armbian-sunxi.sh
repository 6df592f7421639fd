# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# Armbian with a boot script that behaves as that for Allwinner's 64-bit SoCs.
# The tree is still the ROCKPro64's.

# shellcheck source=scripts/tests/install/systems/armbian-tree.sh
. "$tests/systems/armbian-tree.sh"

tree_name=allwinner/board.dtb

after_first_kernel() {
	use_boot_script sunxi
}

# setexpr NAME sub TEXT REPLACEMENT STRING: U-Boot's command, for the judge's reader.
setexpr() {
	[[ $5 == *"$3"* ]] && printf -v "$1" %s "${5/"$3"/$4}"
}
export -f setexpr
