# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# The suites under KASAN, UBSAN, lockdep and kmemleak, and the lines of drivers/ that they ran.

export KERNEL=6.12-debug STEPS=${STEPS:-300} BOOT_TIMEOUT=7200
# shellcheck source=scripts/tests/kunit.sh
. scripts/tests/kunit.sh

dir=$logs/kunit-$kernel

# The AUX bus never drops a panel's node, so parts of each such overlay leak, and are excused.
no_leaks() {
	awk '
		function judge() {
			if (leak != "" && (leak !~ /of_overlay_fdt_apply/ ||
					   leak ~ /really_probe|\[panel_laptop(_lvds|_edp|_dsi)?\]/)) {
				print leak
				found = 1
			}
			leak = ""
		}
		/^unreferenced object/ { judge() }
		{ leak = leak $0 "\n" }
		END { judge(); exit found }' "$dir/kmemleak.txt"
}

# A checker that has met a fault, or run out of room, switches itself off.
checkers_stayed_on() {
	grep 'KernelAddressSanitizer initialized' "$dir/boot.log"
	grep -E 'debug_locks: +1' "$dir/lockdep.txt"
}

coverage() {
	cp "$dir"/*.gcda "$modules_dir/drivers"
	(cd "$modules_dir" && "${cross}gcov" -t drivers/*.gcda) | awk -F : '
		$3 == "Source" { ours = $4 ~ /drivers\/panel-laptop[a-z-]*\.c$/; file = $4 }
		ours && $1 !~ /-$/ {
			lines++
			if ($1 ~ /#####/)
				print "not run: " file ":" $2 + 0
			else
				run++
		}
		END {
			printf "%d of %d lines of drivers/ ran: %.1f %%\n", run, lines, 100 * run / lines
			exit 100 * run < 95 * lines
		}' | tee "$logs/coverage.txt"
}

check "debug: kmemleak finds no leak of ours" no_leaks
check "debug: KASAN and lockdep were on to the end" checkers_stayed_on
check "debug: line coverage is 95 % or more" coverage
tail -n 1 "$logs/coverage.txt"
