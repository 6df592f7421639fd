#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Usage: kernel-hook.sh RELEASE
# Linked from /etc/kernel/*.d. Remake the panel's tree for a kernel, and put back the overlays
# that the distribution has deleted. It never fails, which would stop the kernel's install.

# shellcheck source=scripts/install/system.sh
. "$(dirname "$(readlink -f "$0")")/system.sh"

release=${1:-}
[[ $release ]] || exit 0
# debconf may be listening on standard output.
exec >&2

case $0 in
*/postrm.d/*)
	[[ ! -d $state/setup || -f /lib/modules/$release/modules.dep ]] ||
		"$share/setup.sh" --forget "$release" || true
	;;
*/00-*)
	# If DKMS fails, the later hooks do not run. This run leaves a tree that boots without it.
	[[ ! -d $state/setup ]] || "$share/setup.sh" --refresh "$release" &>/dev/null || true
	;;
*)
	[[ ! -f $state/board ]] || BOARD='' "$share/boot-overlays.sh" copy ||
		echo "**** laptop-panels: WARNING: the overlays could not be put back in place."
	if [[ -d $state/setup ]]; then
		"$share/setup.sh" --refresh "$release" || true
	elif ! grep -qs panel-laptop.ko "/lib/modules/$release/modules.dep"; then
		echo "**** laptop-panels: WARNING: Linux $release has no panel drivers yet. If your boot file"
		echo "     names a panel's overlay, that kernel shows nothing, on HDMI either."
		echo "     Install its headers, or take that line out before you reboot."
	fi
	;;
esac
