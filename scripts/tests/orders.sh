# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034
# Every order of eight calls to the hooks, on LVDS, DSI and eDP. WIRINGS=1 stops after LVDS.

SUITE=panel-laptop-order
CALLS=${CALLS:-8}
WIRINGS=${WIRINGS:-3}
BOOT_TIMEOUT=7200
# shellcheck source=scripts/tests/kunit.sh
. scripts/tests/kunit.sh
