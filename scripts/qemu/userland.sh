#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Usage: [KERNEL=...] userland.sh
# Put an archive of Debian's busybox and modetest in the cache, and print where it is.

# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/../lib.sh"
# shellcheck source=scripts/qemu/debian.sh
. "$top/scripts/qemu/debian.sh"
# shellcheck source=scripts/qemu/target.sh
. "$top/scripts/qemu/target.sh"

suite=bookworm
archive=$cache/userland/$debian_arch.cpio
unpacked=$archive.unpacked
root=$archive.root

# Copy a program or library, and all that it links to.
add_elf() {
	local name found

	install -D "$1" "$root/$2/${1##*/}"
	for name in $(readelf -d "$1" | sed -n 's/.*(NEEDED).*\[\(.*\)\]/\1/p'); do
		[[ ! -e $root/lib/$name ]] || continue
		found=$(find "$unpacked" -path "*/lib/*-linux-*/$name" -print -quit)
		[[ $found ]] || die "no package brought $name, which $1 needs"
		add_elf "$found" lib
	done
}

fetch() {
	local packages

	rm -rf "$unpacked" "$root"
	debian_update $suite "$debian_arch"
	mapfile -t packages < <(private_apt $suite "$debian_arch" apt-get -s \
		--no-install-recommends install busybox-static libdrm-tests |
		awk '$1 == "Inst" { print $2 }')
	debian_unpack $suite "$debian_arch" "$unpacked" "${packages[@]}"

	mkdir -p "$root"/{dev,proc,sys,tmp,out}
	add_elf "$unpacked/bin/busybox" bin
	add_elf "$unpacked/usr/bin/modetest" bin
	(cd "$root" && find . | cpio --quiet -o -H newc -R 0:0) >"$archive.partial"
	mv "$archive.partial" "$archive"
	rm -rf "$unpacked" "$root"
}

if [[ ! -f $archive ]]; then
	need cpio binutils
	lock "$archive"
	[[ -f $archive ]] ||
		long_step "Fetching busybox and modetest for $debian_arch" "$archive.log" fetch
fi
echo "$archive"
