# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034
# The random walk at its full length.

SUITE=panel-laptop-walk
STEPS=${STEPS:-10000}
BOOT_TIMEOUT=3000
# shellcheck source=scripts/tests/kunit.sh
. scripts/tests/kunit.sh
