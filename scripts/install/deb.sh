#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Build the DKMS package in build/. It needs neither root nor a kernel.

# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/../lib.sh"
# shellcheck source=scripts/install/files.sh
. "$top/scripts/install/files.sh"

need_commands dpkg-deb:dpkg "${stage_commands[@]}"
umask 022
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
root=$work/root
deb=$build/$name-dkms_${version}_all.deb

stage "$root"
install -D -m 644 "$top/LICENSE" "$root/usr/share/doc/$name-dkms/copyright"
size=$(du -s -k --apparent-size "$root" | cut -f 1)
sums=$(cd "$root" && find usr -type f -print0 | sort -z | xargs -0 md5sum)

mkdir "$root/DEBIAN"
echo "$sums" >"$root/DEBIAN/md5sums"
for file in "$top"/scripts/install/debian/*; do
	sed "s/@VERSION@/$version/; s/@SIZE@/$size/" "$file" >"$root/DEBIAN/$(basename "$file" .sh)"
	[[ $file != *.sh ]] || chmod 755 "$root/DEBIAN/$(basename "$file" .sh)"
done

mkdir -p "$build"
dpkg-deb --root-owner-group -Zxz --build "$root" "$deb" >/dev/null
echo "${deb#"$PWD"/}"
