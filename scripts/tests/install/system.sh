# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# Make a scratch root into one of systems/*.sh, with real dpkg and DKMS, and act as its user.
#
# A system's file sets:
#
#   suite        the Debian suite whose DKMS it has
#   plain_tree   the board's tree, in /input
#   disk         for U-Boot: root, or boot or fat if /boot is a partition of its own
#   prepare      a function that installs the bootloader, before the first kernel
#   read_boot    one that runs the right reader of loaders/
#   user_edit N  one that makes a change that a user might, the Nth
#
# It may replace the defaults below.

set -Eeuo pipefail
shopt -s inherit_errexit
[[ -d /changes/own && ${STOCK:-} ]] || {
	echo "error: this would change the system; run it through scripts/test.sh" >&2
	exit 1
}
trap 'echo "failed at ${BASH_SOURCE[0]##*/}:$LINENO: $BASH_COMMAND" >&2' ERR

tests=/input/project/scripts/tests/install
stand_ins=$tests/stand-ins
# shellcheck source=scripts/tests/install/kernels.sh
. $tests/kernels.sh
# shellcheck source=scripts/tests/install/judge.sh
. $tests/judge.sh

# The panels of a first and a second setup, and the options of the second
panels=(auo-b141pw04-v1 auo-b140xtt01.2)
second_options=()
tree_name=rockchip/rk3399-rockpro64.dtb
trees_dir=/usr/lib/linux-image-RELEASE
packaging=debian
kernel_parts=(image headers)
extra_options=()
command_line="console=ttyAMA0 panic=-1 quiet mem=768M maxcpus=1"
# Where a FAT partition is mounted. A tmpfs stands in for it, so that no vfat driver is needed.
fat=
# Whether kernels share the trees, so that one may boot with another's
shared_trees=
# The kind of new kernel at whose install sweep.sh strikes our hooks; it must make them write.
swept_kind=headerless
# A command that on_board runs others through
through=()

# releases_of N: those of the system's Nth kernel, a flavour on each line. The last one boots.
releases_of() {
	echo "6.12.$1-arm64"
}

# What the system does once its first kernel is there, and at each boot
after_first_kernel() { :; }
at_boot() { :; }

die() {
	echo "error: $*" >&2
	exit 1
}

# on_board COMMAND...
on_board() {
	"${through[@]}" "$@"
}

# user_writes FILE: add standard input to a file, and to the judge's copy of it.
user_writes() {
	mkdir -p "${1%/*}" "/run/system/user${1%/*}"
	[[ -f /run/system/user$1 || ! -f $1 ]] || cp "$1" "/run/system/user$1"
	tee -a "/run/system/user$1" >>"$1"
}

# user_changes FILE SED-SCRIPT
user_changes() {
	sed -i "$2" "$1" "/run/system/user$1"
}

# user_overlay FILE NAME: an overlay of the user's. The judge then expects its node /NAME.
user_overlay() {
	mkdir -p "${1%/*}"
	dtc -q -o "$1" <<<"/dts-v1/; /plugin/; &{/} { $2 { }; };"
	echo "$2" >>/run/system/user-nodes
}

# add_hook STAND-IN NAME DIRECTORY...: the directories are in /etc.
add_hook() {
	local dir

	for dir in "${@:3}"; do
		install "$stand_ins/$1.sh" "/etc/$dir/$2"
	done
}

own_partition() {
	mkdir -p "$1"
	mount -t tmpfs -o mode=755 partition "$1"
}

# One package stands in for the host's, whose records dpkg would read at each run.
start_dpkg() {
	local provides="kmod, gcc, make, cpp, patch, dpkg-dev, lsb-release, libc6-dev, libfdt-dev"

	provides+=", device-tree-compiler, dosfstools, devio, mtd-utils, u-boot-tools"
	provides+=", dpkg (= 99), debconf (= 99), linux-base (= 99), initramfs-tools (= 99)"
	# ucf asks dpkg for its own files.
	mkdir -p /run/system/dpkg/{info,updates}
	dpkg-query -s ucf >/run/system/dpkg/status
	cp /var/lib/dpkg/info/{ucf.*,format} /run/system/dpkg/info
	mount --bind /run/system/dpkg /var/lib/dpkg
	dpkg --add-architecture arm64
	dpkg -i "$(pack $debs/work host 1 "Multi-Arch: foreign" "Provides: $provides")"
}

start_initramfs_tools() {
	local hook=/etc/kernel/postinst.d/initramfs-tools

	install $stand_ins/update-initramfs.sh /usr/sbin/update-initramfs
	# shellcheck disable=SC2016
	printf '#!/bin/sh\nINITRAMFS_TOOLS_KERNEL_HOOK=1 update-initramfs -c -k "$1"\n' >$hook
	# shellcheck disable=SC2016
	printf '#!/bin/sh\n[ -e "$2" ] || update-initramfs -d -k "$1"\n' >${hook/postinst/postrm}
	chmod 755 $hook ${hook/postinst/postrm}
}

# start_system NAME: with one healthy kernel, booted, and without our package.
start_system() {
	local release live=/sys/firmware/devicetree/base

	system=$1
	# shellcheck source=/dev/null
	. "$tests/systems/$1.sh"

	export DEBIAN_FRONTEND=noninteractive
	chmod 1777 /tmp
	rm -rf /etc/kernel /etc/initramfs
	mkdir -p /run/system/{debs,kinds,user} /usr/local/bin $live /etc/initramfs/post-update.d \
		/etc/kernel/{preinst,postinst,prerm,postrm,header_postinst}.d
	touch /run/system/user-nodes
	ln -s /usr/bin/aarch64-linux-gnu-strip /usr/local/bin/strip
	ln -s $stand_ins/make.sh /usr/local/bin/make
	ln -s $stand_ins/sleep.sh /usr/local/bin/sleep
	fdtget "/input/$plain_tree" / compatible | tr ' \n' '\0' >$live/compatible
	fdtget "/input/$plain_tree" / model | tr '\n' '\0' >$live/model
	[[ ${disk:-root} == root ]] || own_partition /boot

	start_dpkg
	start_initramfs_tools
	dpkg -i "/input/$suite/dkms.deb"
	prepare
	# From 8, so that the next ones sort differently as text and as versions.
	for release in $(releases_of 8); do
		install_kernel "$release"
	done
	after_first_kernel
	reboot_system
}

# Set running to the release that has booted.
reboot_system() {
	local image

	at_boot
	image=$(read_boot | sed -n '1s/|.*//p')
	running=$(release_of "$image")
}

# Print an archive of what U-Boot can read and what the judge expects of it, for u-boot.sh.
export_disk() {
	local image initrd

	judge_safe >&2
	IFS='|' read -r image initrd _ <<<"$next_entry"
	mkdir -p /expected
	realpath "$image" "$initrd" >/expected/files
	cp /run/system/next.dtb /expected
	(cd / && tar -c expected boot usr/lib/linux-image-*)
}
