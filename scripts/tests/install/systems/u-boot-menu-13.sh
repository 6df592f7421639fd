# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# Debian 13 with u-boot-menu.

# shellcheck source=scripts/tests/install/families/u-boot-menu.sh
. "$tests/families/u-boot-menu.sh"

suite=trixie
plain_tree=rockpro64.dtb
disk=root
