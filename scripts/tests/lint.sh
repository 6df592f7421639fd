# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# checkpatch, the compiler's extra warnings, sparse and shellcheck.

# shellcheck source=scripts/qemu/board.sh
. scripts/qemu/board.sh

sources() {
	find "$top"/{drivers,kunit,dts,scripts} -type f \( "$@" \) ! -name '*.mod.c' | sort
}

# Two findings are not ours to mend: checkpatch looks for bindings in the kernel's
# tree alone, and DRM_MODE_CONNECTOR_eDP is DRM's name.
checkpatch() {
	local findings=$logs/checkpatch.txt

	cd "$cache/source/$series" || exit
	sources -name '*.[ch]' -o -name '*.dts[io]' | xargs -d '\n' -P "$(nproc)" -n 12 \
		scripts/checkpatch.pl --strict --quiet --terse --show-types --no-summary \
		--ignore UNDOCUMENTED_DT_STRING -f >"$findings" 2>&1 || [[ -s $findings ]]
	! grep -v 'CamelCase: <DRM_MODE_CONNECTOR_eDP>' "$findings"
}

extra_warnings() {
	local modules_dir=$build/lint/$kernel

	# After a warning, the object must not stay for the next run to skip.
	(says_nothing sim_make W=1 modules) || {
		rm -rf "$modules_dir"
		return 1
	}
}

sparse_drivers() {
	local modules_dir=$build/lint/$kernel

	says_nothing sim_make W=1 C=2 LAPTOP_PANELS_TESTS= modules
	# Kbuild skips a checker that it finds unfit, so make sure that this one ran.
	sim_make W=1 C=2 CF=-vcompound LAPTOP_PANELS_TESTS= modules 2>&1 | grep laptop_panel_funcs
}

shell_scripts() {
	mapfile -t scripts < <(sources -name '*.sh' -o -name init)
	shellcheck -x .ci/run "${scripts[@]}"
}

need sparse shellcheck perl
scripts/qemu/kernel.sh
check "lint: checkpatch --strict" checkpatch
check "lint: W=1" extra_warnings
check "lint: sparse" sparse_drivers
check "lint: shellcheck" shell_scripts
