# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# --stock-driver in the setup command, and the same tree after a build that fails.

# shellcheck source=scripts/tests/install/case-checks.sh
. scripts/tests/install/case-checks.sh

lights() {
	scripts/tests/install/light-fallback.sh "$2"
}

if ! has_scratch_root; then
	result skipped "fallback: a scratch root needs root and a mount namespace"
	return
fi
prepare_cases
label_display_i2c
start_case "fallback: after a failed build panel-lvds lights the panel, until ours build again" \
	lights debian-pi fallback upgrade
judged "fallback: the first setup offers --stock-driver, and keeps to it" debian-pi fallback first_setup
judged "fallback: make install does without headers" debian-pi fallback without_headers
wait
