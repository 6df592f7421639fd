#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Usage: modules.sh KDIR OUT [MAKE ARGUMENT...]
# Build the modules for the kernel in KDIR, with all output under OUT.
#
# Before 6.13 kbuild writes beside the sources, so it gets a copy of them.

# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

kdir=$1
mkdir -p "$2"
out=$(realpath "$2")
shift 2

# Kbuild gives the warnings itself, so only a failure is shown here.
problem=$("$top/scripts/kernel-check.sh" "$kdir" 2>&1) || {
	say "$problem"
	exit 1
}
[[ $out != *[[:space:]]* ]] || die "kbuild cannot work in a path with spaces: $out"

cd "$top"
while read -r file; do
	cmp -s "$file" "$out/$file" || install -D -m 644 "$file" "$out/$file"
done < <(find Kbuild drivers kunit \( -name Kbuild -o -name '*.[ch]' \) ! -name '*.mod.c' \
	2>/dev/null)

make --no-print-directory -C "$kdir" M="$out" -j "$(nproc)" "$@"
