# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# What the witness groups share. Each sets work and reasons, and has a function differences.

need cpp device-tree-compiler jq
build_panelctl "$build"
rm -rf "$work"
mkdir -p "$work"
touch "$work/used"

# supplier TREE NODE PROPERTY: the path of the node that it points at, if any.
supplier() {
	local phandle

	phandle=$(fdtget -t x "$@" 2>/dev/null) || return 0
	dtc -q -O dts "$1" | awk -v phandle="$(printf '<0x%02x>;' "0x${phandle%% *}")" '
		$NF == "{" { path = $1 == "/" ? "" : path "/" $1 }
		$1 == "};" { sub(/\/[^\/]*$/, "", path) }
		$1 == "phandle" && $3 == phandle { print path }'
}

# unexplained BOARD: print the differences that have no reason, and note the reasons that served.
unexplained() {
	awk -F '\t+' -v board="$1" -v used="$work/used" '
		NR == FNR { if (/^[^#]/ && board ~ $1) reasons[$0] = $2; next }
		{
			for (reason in reasons)
				if ($0 ~ reasons[reason]) {
					print reason >>used
					next
				}
			print
		}' "$reasons" -
}

agrees() {
	local own=$work/${1##*/}.dtb

	differences "$@" >"$own.differences"
	! unexplained "${1##*/}" <"$own.differences" | grep .
}

no_idle_reason() {
	! grep '^[^#]' "$reasons" | grep -vxFf "$work/used"
}
