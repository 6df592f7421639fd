# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# Armbian on ext4, without symbols in the tree.

# shellcheck source=scripts/tests/install/families/armbian.sh
. "$tests/families/armbian.sh"

suite=trixie
plain_tree=rockpro64.dtb
disk=root
