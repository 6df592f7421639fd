#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Usage: unshare --mount scratch-root.sh DIR STOCK COMMAND...
# For the checks: run a command in a throw-away copy of this system that has Debian's arm64
# kernel, unpacked in STOCK, as its only one. DIR is seen as /input. All writes go to memory.
# The directories that DIR/mounts lists can be read too.

set -euo pipefail

input=$1
stock=$2
shift 2
[[ $(readlink /proc/self/ns/mnt) != $(readlink "/proc/$PPID/ns/mnt") ]] || {
	echo "error: run this under unshare --mount" >&2
	exit 1
}

root=$input/root
mkdir -p "$root"
mount -t tmpfs -o mode=755 scratch "$root"
cd "$root"
mkdir -p boot dev proc sys run tmp root input

# What the command changes shows in /changes.
for dir in usr etc var; do
	mkdir -p "$dir" "changes/$dir" "run/overlay/$dir"
	mount -t overlay -o "lowerdir=/$dir,upperdir=changes/$dir,workdir=run/overlay/$dir" \
		scratch "$dir"
done
for dir in usr/src usr/lib/modules usr/local var/lib/dkms; do
	mkdir -p "$dir" "changes/own/$dir"
	mount --bind "changes/own/$dir" "$dir"
done
for dir in /bin /sbin /lib /lib64; do
	[[ ! -L $dir ]] || cp -P "$dir" .
done
mount --rbind /dev dev
mount -t proc proc proc
mount --bind -o ro "$input" input
while IFS= read -r dir; do
	mkdir -p ".$dir"
	mount --bind -o ro "$dir" ".$dir"
done < <(echo "$stock" && cat input/mounts 2>/dev/null)

exec chroot . env -i HOME=/root LC_ALL=C STOCK="$stock" \
	PATH=/usr/local/bin:/usr/sbin:/usr/bin "$@"
