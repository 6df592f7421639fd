# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# Boards' trees from the kernel's source, and dt-schema to judge them. No kernel is built.
# Source this after lib.sh.

# shellcheck source=scripts/qemu/debian.sh
. "$top/scripts/qemu/debian.sh"

need cpp device-tree-compiler

dt_kernel=$("$top/scripts/qemu/source.sh" "${dt_series:-6.12}")
dt_bindings=$top/Documentation/devicetree/bindings
dt_tools=$cache/dt-schema/root

# The kernel's bindings need dt-schema 2023.9 or later, which is in trixie-backports. It does
# not run on bookworm's Python libraries, so all that it depends on is unpacked with it.
fetch_dt_tools() (
	local suite=trixie-backports host packages

	lock "$dt_tools"
	[[ ! -d $dt_tools ]] || exit 0
	say "Fetching dt-schema and its Python into $dt_tools"
	host=$(dpkg --print-architecture)
	rm -rf "$dt_tools.partial"
	debian_update $suite "$host"
	packages=$(private_apt $suite "$host" apt-get -s --no-install-recommends \
		install dt-schema/$suite | awk '$1 == "Inst" { print $2 "=" substr($3, 2) }')
	# shellcheck disable=SC2086
	debian_unpack $suite "$host" "$dt_tools.partial" $packages
	# 2025.08 crashes while it words a remark on one of the 6.12 crypto bindings.
	sed -i "s/self\.schemas\[sch_id\]/self.schemas[sch_id.rstrip('#')]/" \
		"$dt_tools.partial/usr/lib/python3/dist-packages/dtschema/validator.py"
	mv "$dt_tools.partial" "$dt_tools"
)

[[ -d $dt_tools ]] || fetch_dt_tools

# dt_tool NAME ARGUMENT...: run one of dt-schema's programs, on the C library it came with.
dt_tool() {
	local loader=("$dt_tools"/usr/lib/*/ld-linux*.so.*)

	PYTHONHOME=$dt_tools/usr PYTHONPATH=$dt_tools/usr/lib/python3/dist-packages \
		"${loader[0]}" --library-path "${loader[0]%/*}" "$dt_tools/usr/bin/python3" -s \
		"$dt_tools/usr/bin/$1" "${@:2}"
}

# compile_tree SOURCE OUT.dtb [DTC OPTION...]: with the kernel's headers at hand.
compile_tree() {
	mkdir -p "$(dirname "$2")"
	cpp -nostdinc -undef -D__DTS__ -x assembler-with-cpp \
		-I "$dt_kernel/scripts/dtc/include-prefixes" "$1" |
		dtc -I dts -O dtb -i "$(dirname "$1")" -o "$2" "${@:3}" -
}

# board_tree BOARD OUT.dtb [SERIES]: its vendor's tree, or else mainline's with symbols.
board_tree() {
	if [[ $(board_conf "$1" vendor-tree) ]]; then
		install -D -m 644 "$(vendor_tree "$1")" "$2"
	else
		mainline_tree "$("$top/scripts/qemu/source.sh" "${3:-6.12}")" \
			"$(board_conf "$1" tree)" "$2" -@
	fi
}

wiring_faults() {
	dtc -q -I dtb -O dts "$1" | awk -f scripts/tests/wiring.awk | sort -u
}

# no_new_wiring_faults BASE.dtb APPLIED.dtb
no_new_wiring_faults() {
	local before after

	before=$(wiring_faults "$1")
	after=$(wiring_faults "$2")
	says_nothing comm -13 <(echo "$before") <(echo "$after" | grep . || echo "$before")
}

# Print the path of the kernel's bindings and ours, processed. That is slow, so it is kept.
dt_schema() (
	local ours key schema

	mapfile -t ours < <(find "$dt_bindings" -name '*.yaml' | sort)
	key=$({
		stat -c %Y "$dt_kernel/Makefile" "$dt_tools/usr/bin/dt-mk-schema"
		cat "$dt_kernel/Makefile" "${ours[@]}"
	} | sha256sum)
	schema=$cache/dt-schema/${key:0:16}.json
	if [[ ! -f $schema ]]; then
		lock "$schema"
		[[ -f $schema ]] || {
			say "Processing the kernel's bindings into $schema"
			dt_tool dt-mk-schema -j -o "$schema.partial" \
				"$dt_kernel/Documentation/devicetree/bindings" "${ours[@]}" >&2
			mv "$schema.partial" "$schema"
		}
	fi
	echo "$schema"
)

# dt_warnings TREE.dtb: what dt-schema says of it, a line each, without the file's name.
# A compatible that no binding knows is a warning too. A board's tree is judged once per
# overlay, so the answer is kept beside the schema.
dt_warnings() {
	local schema key answer output partial

	schema=$(dt_schema)
	key=$(sha256sum <"$1")
	answer=${schema%.json}.warnings/${key:0:16}
	if [[ ! -f $answer ]]; then
		mkdir -p "$(dirname "$answer")"
		partial=$(mktemp --suffix=.dtb "$answer.XXXXXX")
		# dt-validate crashes on the aliases of a Raspberry Pi's tree.
		cp "$1" "$partial"
		fdtput -r "$partial" /aliases 2>/dev/null || true
		output=$(dt_tool dt-validate -m -s "$schema" "$partial" 2>&1) ||
			die "dt-validate could not read $1: $output"
		sed -E '/^(\s|$)/d; s/^[^:]*\.dtb:(0:0:)? //' <<<"$output" | sort -u >"$partial"
		mv "$partial" "$answer"
	fi
	cat "$answer"
}

# no_new_dt_warnings BASE.dtb APPLIED.dtb [REGEX]: warnings that match are excused.
no_new_dt_warnings() {
	local before after new

	before=$(dt_warnings "$1") || exit
	after=$(dt_warnings "$2") || exit
	new=$(comm -13 <(echo "$before") <(echo "$after") | sed "${3:+/$3/d}")
	[[ ! $new ]] || die "dt-schema has new warnings for $2:"$'\n'"$new"
}
