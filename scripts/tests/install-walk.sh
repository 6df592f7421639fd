# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# A random walk through the life of each stock system; a real U-Boot boots where it ends.
# SEED= picks other walks, STEPS= longer ones, and SYSTEMS= some of the systems.

# shellcheck source=scripts/tests/install/fixture.sh
. scripts/tests/install/fixture.sh
# shellcheck source=scripts/tests/install/u-boot.sh
. scripts/tests/install/u-boot.sh

make_packages() {
	make_package
	make_version next 98
	make_version broken 99 '#error broken on purpose'
}

walk() {
	in_scratch_root walk.sh "$1" "${SEED:-1}" "${STEPS:-8}" 3>"$input/$1.tar"
}

walk_and_boot() {
	check "install-walk: $1, seed ${SEED:-1}" walk "$1"
	[[ ! -s $input/$1.tar ]] ||
		check "install-walk: U-Boot boots $1 as judged" u_boot_agrees "$1" "$input/$1.tar"
}

if has_scratch_root; then
	prepare_input
	prepare_u_boot
	check "install-walk: three versions of the package are built" make_packages
	prepare_systems
	for_each_system walk_and_boot
else
	result skipped "install-walk: a scratch root needs root and a mount namespace"
fi
