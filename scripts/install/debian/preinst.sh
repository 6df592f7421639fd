#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
set -e

if [ "$1" = install ] && [ -f /var/lib/laptop-panels/files ]; then
	echo "error: 'make install' has put laptop-panels here; run 'make uninstall' first" >&2
	exit 1
fi
