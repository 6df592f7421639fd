# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# Ubuntu 25.10 on a Pi, which tries new/ once and then makes it current/. Its tools are stand-ins.

# shellcheck source=scripts/tests/install/families/raspberry-pi.sh
. "$tests/families/raspberry-pi.sh"

suite=trixie
plain_tree=rpi5.dtb
trees_dir=/lib/firmware/RELEASE/device-tree
# new/ is made afresh, so a kernel without drivers leaves our hooks nothing to take away.
swept_kind=healthy

releases_of() {
	echo "6.17.0-$1-raspi"
}

prepare() {
	local dir=$debs/work

	prepare_firmware
	install -D "$stand_ins/ubuntu-flash-kernel.sh" "$dir/usr/sbin/flash-kernel"
	add_scripts "$dir" '' ubuntu-flash-kernel postinst
	echo interest-noawait flash-kernel >"$dir/DEBIAN/triggers"
	dpkg -i "$(pack "$dir" flash-kernel 1)"
	add_hook ubuntu-flash-kernel zz-flash-kernel kernel/post{inst,rm}.d initramfs/post-update.d
	printf '%s\n' '[all]' tryboot_a_b=1 >$fat/autoboot.txt
	printf '%s\n' '[all]' os_prefix=current/ '' '[tryboot]' os_prefix=new/ '' '[all]' arm_64bit=1 \
		kernel=vmlinuz cmdline=cmdline.txt 'initramfs initrd.img followkernel' \
		dtoverlay=vc4-kms-v3d | user_writes $fat/config.txt
}

# If the trial of new/ fails, the board falls back to current/.
read_boot() {
	[[ ! -d $fat/new ]] || read_config tryboot
	read_config all
}

at_boot() {
	[[ -d $fat/new ]] || return 0
	rm -rf $fat/old
	[[ ! -d $fat/current ]] || mv $fat/current $fat/old
	mv $fat/new $fat/current
	echo good >$fat/current/state
}
