# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# Debian's own arm64 kernel: build against its headers, then run the whole demo under it.

export KERNEL=stock
# shellcheck source=scripts/qemu/board.sh
. scripts/qemu/board.sh

builds() {
	local name

	sim_make modules
	for name in panel-laptop{,-lvds,-edp,-dsi}; do
		[[ $(modinfo -F vermagic "$modules_dir/drivers/$name.ko") == "$release "* ]]
	done
}

# The demo fails unless the panel binds, lights twice and breaks no rule.
lights() {
	local panel=$1 link=$2 dir=$build/demo/$1

	scripts/qemu/demo.sh "$panel"
	grep -F "Linux version $release " "$dir/dmesg.log"
	diff "$dir/modules.txt" <(printf 'panel_laptop\npanel_laptop_%s\n' "$link")
}

scripts/qemu/kernel.sh
release=$(basename "$(readlink "$stock/modules")")
check "stock: the modules build against Debian's $release headers" builds
for fragment in dts/panels/*/*.dtsi; do
	panel=$(basename "$fragment" .dtsi)
	check "stock: $panel binds and lights under $release" \
		lights "$panel" "$(basename "$(dirname "$fragment")")"
done
