# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# Armbian with a boot script that behaves as the UDOO's. The tree is still the ROCKPro64's.

# shellcheck source=scripts/tests/install/systems/armbian-overlay.sh
. "$tests/systems/armbian-overlay.sh"

tree_name=imx6q-udoo.dtb

after_first_kernel() {
	use_boot_script udoo
}
