# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# The YAML bindings, through the steps of the kernel's dt_binding_check.

# shellcheck source=scripts/tests/dt-lib.sh
. scripts/tests/dt-lib.sh

binding_work=$logs/bindings
panel_bindings=$dt_bindings/display/panel
kernel_bindings=$dt_kernel/Documentation/devicetree/bindings

# well_formed BINDING: judged beside the kernel's files that it refers to.
well_formed() {
	local dir=$binding_work/display/panel

	mkdir -p "$dir"
	cp "$1" "$kernel_bindings"/display/panel/{panel-common,panel-timing,display-timings}.yaml "$dir"
	/usr/bin/yamllint --strict -c "$kernel_bindings/.yamllint" "$1"
	says_nothing dt_tool dt-doc-validate "$dir/${1##*/}"
}

# example_is_valid BINDING [SED SCRIPT]: the script spoils the example first.
example_is_valid() {
	local example=$binding_work/example

	dt_tool dt-extract-example "$1" | sed "${2:-}" >"$example.dts"
	says_nothing compile_tree "$example.dts" "$example.dtb" -Wno-avoid_unnecessary_addr_size
	# dt-extract-example wraps it in a root node whose compatible is "foo".
	dt_warnings "$example.dtb" >"$example.txt"
	says_nothing sed "/compatible: \['foo'\]/d" "$example.txt"
}

binding_is_valid() {
	well_formed "$1"
	example_is_valid "$1"
}

# panel-lvds is only a fallback, which none of our drivers matches.
same_compatibles() {
	diff <(grep -ohE '_PANEL\("[^"]+' drivers/panel-laptop-panels.h | cut -d '"' -f 2 | sort) \
		<(sed -nE '/^  compatible:/,/^$/s/.* (const:|-) ([a-z0-9,-]+)$/\2/p' \
			"$panel_bindings"/*.yaml | grep -vx panel-lvds | sort)
}

faults_are_found() {
	local lvds=$panel_bindings/auo,b140xtt01-0.yaml edp=$panel_bindings/auo,b140xtt01-2.yaml
	local spoilt=$binding_work/${lvds##*/}

	sed 's/maxItems/maxitems/' "$lvds" >"$spoilt"
	fails_with maxitems well_formed "$spoilt"
	fails_with "'power-supply' is a required" example_is_valid "$lvds" /power-supply/d
	fails_with no-hpd example_is_valid "$lvds" 's/ddc-i2c-bus.*/no-hpd;/'
	fails_with "does not allow" example_is_valid "$edp" s/b140xtt01-2/b141pw04-v1/
	fails_with "failed to match" example_is_valid "$edp" s/b140xtt01-2/b140xtt01-9/
}

need yamllint
mkdir -p "$binding_work"
dt_schema >/dev/null
for binding in "$panel_bindings"/*.yaml; do
	check "bindings: ${binding##*/} and its example" binding_is_valid "$binding"
done
check "bindings: they name the drivers' panels and no other" same_compatibles
check "bindings: a spoilt binding or example is refused" faults_are_found
