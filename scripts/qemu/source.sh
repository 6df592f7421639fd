#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Usage: source.sh 6.1|6.12|7.x
# Put Debian's source of that kernel in the cache, and print where it is.

# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/../lib.sh"
# shellcheck source=scripts/qemu/debian.sh
. "$top/scripts/qemu/debian.sh"

series=${1:-}
case $series in
6.1) suite=bookworm ;;
6.12) suite=trixie ;;
7.x) suite=trixie-backports ;;
*) die "no kernel series '$series'; choose 6.1, 6.12 or 7.x" ;;
esac
source=$cache/source/$series

fetch() {
	local package=linux-source-$series work=$source.partial

	debian_update "$suite" arm64
	if [[ $series == 7.x ]]; then
		package=$(private_apt "$suite" arm64 apt-cache pkgnames linux-source-7. |
			sort -V | tail -n 1)
		[[ $package ]] || die "$suite has no linux-source-7.* package"
	fi
	rm -rf "$work"
	debian_unpack "$suite" arm64 "$work" "$package"
	echo "unpacking $package"
	# AMD's register headers are a third of the tree, and never built here.
	tar -x -I 'xz -T0' -f "$work/usr/src/$package.tar.xz" -C "$work" \
		--exclude='*/drm/amd/include/asic_reg'
	mv "$work/$package" "$source"
	rm -rf "$work"
}

if [[ ! -d $source ]]; then
	need xz-utils procps
	lock "$source"
	[[ -d $source ]] ||
		long_step "Fetching the Linux $series source (about 150 MB) into $source" \
			"$source.log" fetch
fi
echo "$source"
