#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
set -e

share=/usr/share/laptop-panels

# First, so that the doctor is there even if the modules do not build.
$share/build-panelctl.sh /usr/src/laptop-panels-@VERSION@ /usr/lib/laptop-panels/panelctl

# Also after an aborted upgrade or removal, whose prerm may have taken the modules away.
# An upgrade goes on without them, so that the boot files do too.
if ! $share/build-modules.sh && [ "$1" = configure ] && [ -z "${2:-}" ] &&
	! dkms status -m laptop-panels | grep -q ': installed'; then
	echo "To do without the drivers: laptop-panels-setup --write --stock-driver <panel>" >&2
	exit 1
fi

# A kernel without headers is only skipped, so say what to install.
running=/lib/modules/$(uname -r)
if [ -d "$running" ] && [ ! -f "$running/build/Makefile" ]; then
	/usr/src/laptop-panels-@VERSION@/scripts/kernel-check.sh "$running/build" || true
fi

$share/installed.sh
