#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Usage: extlinux.sh TOP FDTFILE
# The judge's reader of extlinux.conf. TOP is where U-Boot's partition is mounted, and FDTFILE
# is the name that U-Boot has for the board's tree.

exec awk -v top="${1%/}" -v fdtfile="$2" '
	function path(name) { return (name ~ /^\// ? top : "/boot/extlinux/") name }
	function entry(i,  tree) {
		tree = i in fdt ? path(fdt[i]) : i in dir ? path(dir[i]) "/" fdtfile : ""
		print path(image[i]) "|" path(initrd[i]) "|" tree "|" overlays[i]
	}
	{
		key = tolower($1)
		value = $0
		sub(/^[ \t]*[^ \t]+[ \t]*/, "", value)
	}
	key == "label" { label[++n] = value }
	key == "default" { wanted = value }
	key == "menu" && tolower($2) == "default" && wanted == "" { wanted = label[n] }
	key == "linux" || key == "kernel" { image[n] = value }
	key == "initrd" { initrd[n] = value }
	# Of these, U-Boot keeps the first in a label.
	(key == "fdt" || key == "devicetree") && !(n in fdt) { fdt[n] = value }
	(key == "fdtdir" || key == "devicetreedir") && !(n in dir) { dir[n] = value }
	(key == "fdtoverlays" || key == "devicetree-overlay") && !(n in overlays) {
		for (i = 2; i <= NF; i++)
			overlays[n] = overlays[n] " " path($i)
	}
	END {
		for (i = 1; i <= n; i++)
			if (label[i] == wanted)
				entry(i)
		for (i = 1; i <= n; i++)
			entry(i)
	}' /boot/extlinux/extlinux.conf
