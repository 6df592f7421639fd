# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# Armbian with /boot on FAT, without symbols in the tree.

# shellcheck source=scripts/tests/install/families/armbian.sh
. "$tests/families/armbian.sh"

suite=bookworm
plain_tree=rockpro64.dtb
disk=fat
fat=/boot
