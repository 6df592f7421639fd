# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# A full disk and a kill at every write of the setup command and the hooks, on each stock system.
# SYSTEMS= picks some of them.

# shellcheck source=scripts/tests/install/fixture.sh
. scripts/tests/install/fixture.sh

make_packages() {
	make_package
	make_version next 98
}

sweep() {
	check "install-sweep: $1" in_scratch_root sweep.sh "$1"
}

if has_scratch_root; then
	prepare_input
	check "install-sweep: two versions of the package are built" make_packages
	prepare_systems
	for_each_system sweep
else
	result skipped "install-sweep: a scratch root needs root and a mount namespace"
fi
