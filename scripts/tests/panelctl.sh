# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# panelctl's tables of cases, under ASan and UBSan, and its fuzzer. TABLE=overlay picks one
# table. FUZZ_SECONDS=N fuzzes for that long, from a new seed.

need cpp device-tree-compiler jq xxd bsdextrautils edid-decode clang libclang-rt-dev sparse
# shellcheck source=scripts/panelctl/tests/run.sh
. scripts/panelctl/tests/run.sh

sanitize=("-fsanitize=address,undefined" -fno-sanitize-recover=all)
# A sanitizer's report must not pass for a refusal.
export ASAN_OPTIONS=exitcode=99 UBSAN_OPTIONS=exitcode=99 PANELCTL_DTS=$top/dts

build_panelctl "$build/panelctl-check" CFLAGS="-O1 -g ${sanitize[*]}"
work=$logs/panelctl
rm -rf "$work"
mkdir -p "$work/corpus"
make -s -j "$(nproc)" -f dts/Makefile OUT="$work/shipped" >/dev/null
(cd "$work" && write_edids)

fuzz() {
	local limits=(-seed=1 -runs=20000) fuzzer=$build/panelctl-check/fuzz

	[[ ! ${FUZZ_SECONDS:-} ]] || limits=(-max_total_time="$FUZZ_SECONDS")
	clang -O1 -g -Wall -Werror -fsanitize=fuzzer "${sanitize[@]}" -D_GNU_SOURCE \
		-Dfuzz_one=LLVMFuzzerTestOneInput -Iscripts/panelctl{,/base/include} -Idrivers \
		-o "$fuzzer" scripts/panelctl/{tests/fuzz.c,{base,read,decode}/*.c} \
		drivers/panel-laptop-desc.c -lfdt
	"$fuzzer" "${limits[@]}" -max_len=2048 -timeout=60 -artifact_prefix="$work/" "$work/corpus"
}

# No stage includes a header of a later one.
stages_are_ordered() {
	local stages

	read -ra stages < <(sed -n 's/^STAGES := //p' scripts/panelctl/Makefile)
	while ((${#stages[@]} > 1)); do
		if grep -rE "#include \"($(IFS='|' && echo "${stages[*]:1}"))/" \
			"scripts/panelctl/${stages[0]}"; then
			return 1
		fi
		stages=("${stages[@]:1}")
	done
}

for table in scripts/panelctl/tests/${TABLE:-*}.cases; do
	run_table "$table"
done
[[ ! ${TABLE:-} ]] || return 0
check "panelctl: libFuzzer with ASan and UBSan" fuzz
check "panelctl: sparse" make -s -f scripts/panelctl/Makefile sparse
check "panelctl: each stage depends only on those before it" stages_are_ordered
