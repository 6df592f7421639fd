# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# "make install" and the package, each in a scratch root that cannot see the checkout.

export KERNEL=stock
# shellcheck source=scripts/qemu/target.sh
. scripts/qemu/target.sh
# shellcheck source=scripts/qemu/debian.sh
. scripts/qemu/debian.sh

as_root=()
((!EUID)) || as_root=(sudo)

# A repository of the files as they are now, committed or not.
make_repository() {
	mkdir "$input/project"
	tar -c --exclude=./build --exclude=./.git . | tar -x -C "$input/project"
	git -C "$input/project" init -q
	git -C "$input/project" add .
	git -C "$input/project" -c user.name=check -c user.email= -c commit.gpgsign=false \
		commit -q -m "The files under test"
}

# DKMS goes into the scratch root alone, where it cannot hook this machine's kernels.
fetch_tools() {
	local suite

	suite=$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)
	debian_update "$suite" arm64
	(cd "$input" && private_apt "$suite" arm64 apt-get -qq download dkms && mv dkms_*.deb dkms.deb)
	debian_unpack "$suite" arm64 "$input/u-boot-menu" u-boot-menu 2>/dev/null
}

make_package() {
	make -C "$input/project" deb
	mv "$input"/project/build/laptop-panels-dkms_*_all.deb "$input/package.deb"

	# It is for every architecture, so it may hold no machine code.
	dpkg-deb -x "$input/package.deb" "$input/unpacked"
	[[ ! $(find "$input/unpacked" -type f -exec grep -l $'^\x7fELF' {} +) ]]
}

scenario() {
	"${as_root[@]}" unshare --mount scripts/tests/install/scratch-root.sh "$input" "$stock" \
		/input/project/scripts/tests/install/scenarios.sh "$1"
}

need git cpp device-tree-compiler dpkg-dev gcc libfdt-dev lsb-release patch mount linux-base
scripts/qemu/kernel.sh
input=$(mktemp -d)
trap 'rm -rf "$input"' EXIT
chmod 755 "$input"
mkdir "$input/root"
make_repository
fetch_tools

check "install: make deb builds the package" make_package
if "${as_root[@]}" unshare --mount true; then
	check "install: a git clone installs, upgrades and uninstalls" scenario from_git
	check "install: the package installs, follows a new kernel and is removed" scenario from_package
	check "install: the boot line for each way to boot" scenario boot_lines
	check "install: a refused or failed install leaves nothing" scenario refusals
	check "install: missing headers and options are named" scenario missing_parts
else
	result skipped "install: a scratch root needs root and a mount namespace"
fi
