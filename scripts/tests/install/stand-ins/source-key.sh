#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Usage: source-key.sh SOURCE
# Print a hash of what panelctl is compiled from, but for the version number.

cd "$1" && find scripts/panelctl dts drivers/*desc* -type f | LC_ALL=C sort | xargs cat |
	md5sum | cut -c 1-32
