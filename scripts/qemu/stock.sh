#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Usage: stock.sh
# Unpack Debian's own arm64 kernel and its headers in the cache, unless they are there.
# They come from the host's suite, whose compiler and C library they are made for.

# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/../lib.sh"
# shellcheck source=scripts/qemu/debian.sh
. "$top/scripts/qemu/debian.sh"
KERNEL=stock
# shellcheck source=scripts/qemu/target.sh
. "$top/scripts/qemu/target.sh"

# depends PACKAGE REGEX: those of its dependencies that match.
depends() {
	private_apt "$suite" arm64 apt-cache depends "$1" |
		awk '$1 ~ /Depends:$/ { print $2 }' | grep -E -m 1 "$2" ||
		die "$1 in $suite depends on nothing like $2"
}

fetch() {
	local work=$stock.partial suite host headers release common kbuild packages

	suite=$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)
	host=$(dpkg --print-architecture)
	debian_update "$suite" arm64
	debian_update "$suite" "$host"
	headers=$(depends linux-headers-arm64 '^linux-headers-[0-9]')
	common=$(depends "$headers" '^linux-headers-.*-common')
	kbuild=$(depends "$headers" '^linux-kbuild-')
	release=${headers#linux-headers-}
	packages=("$headers" "$common" "linux-image-$release")

	rm -rf "$work"
	mkdir -p "$work/usr/lib"
	ln -s usr/lib "$work/lib"
	debian_unpack "$suite" arm64 "$work" "${packages[@]}"
	# kbuild's own programs run on the host.
	debian_unpack "$suite" "$host" "$work" "$kbuild"

	# The headers expect to be in /usr/src.
	sed -i "s|/usr/src/|$stock/usr/src/|g" "$work/usr/src/$headers/Makefile"
	depmod -b "$work" "$release"
	ln -s "usr/src/$headers" "$work/headers"
	ln -s "boot/vmlinuz-$release" "$work/vmlinuz"
	ln -s "lib/modules/$release" "$work/modules"
	mv "$work" "$stock"
}

need make kmod libelf1 procps
need_compiler
lock "$stock"
[[ -d $stock ]] ||
	long_step "Fetching Debian's arm64 kernel and headers (about 70 MB) into $stock" \
		"$stock.log" fetch
