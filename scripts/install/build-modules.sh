#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Usage: build-modules.sh
# Have DKMS build the drivers for each kernel that has headers and lacks them.
#
# DKMS would do that in its own hook, but a failure there fails the kernel's install, and on
# Armbian leaves no kernel to boot. So AUTOINSTALL is off, and our hooks run this.

# shellcheck source=scripts/install/system.sh
. "$(dirname "$(readlink -f "$0")")/system.sh"

version=$(<"$share/version")
module=(-m laptop-panels -v "$version")
dkms_dir=/var/lib/dkms/laptop-panels/$version
supported=$(sed -n "s/^BUILD_EXCLUSIVE_KERNEL='\(.*\)'$/\1/p" "/usr/src/laptop-panels-$version/dkms.conf")
# "panelctl setup" leaves this file when it has added or removed helpers that the drivers link to.
rebuild_mark=laptop-panels.rebuild

# DKMS 3.0 forgets a module when the last kernel that has it goes.
register() {
	[[ -L $dkms_dir/source ]] || dkms add "${module[@]}" >/dev/null
}

# is_current RELEASE: Armbian can ship another kernel under the same release.
is_current() {
	local file

	[[ ! -e /lib/modules/$1/$rebuild_mark ]] && file=$(core_module "$1") &&
		[[ ! $(find -L "/lib/modules/$1/build/Module.symvers" -newercc "$file" 2>/dev/null) ]]
}

# build RELEASE
build() {
	echo "laptop-panels: building the drivers for Linux $1"
	[[ ! -d $dkms_dir/$1 ]] || dkms remove "${module[@]}" -k "$1" &>/dev/null || true
	register
	dkms install "${module[@]}" -k "$1" &>"$output" && core_module "$1" >/dev/null &&
		rm -f "/lib/modules/$1/$rebuild_mark" && return

	{
		echo "**** laptop-panels: WARNING: the drivers do not build for Linux $1:"
		# The cause, such as a missing kernel option, may be in either.
		cat "$output" "$dkms_dir/build/make.log" 2>/dev/null |
			grep -i -m 10 -e error -e lacks | sed 's/^/     /' || true
		echo "     The log is $dkms_dir/build/make.log."
	} >&2
	return 1
}

exec </dev/null
# Not a pipe, which DKMS's progress display would hold open for seconds.
output=$(mktemp -p /run)
trap 'rm -f "$output"' EXIT
unregister "$version"
register
status=0
for dir in /lib/modules/*; do
	release=${dir##*/}
	[[ -f $dir/modules.order && -f $dir/build/Makefile && $release =~ $supported ]] || continue
	is_current "$release" || build "$release" || status=1
done
exit $status
