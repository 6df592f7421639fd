# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# Every EDID of the reference collection gets an overlay that applies to a board's tree, or a
# refusal for a true reason. PANELCTL names another build.

corpus=$shared/edid/laptop-panels.tsv
if [[ ! -f $corpus ]]; then
	result skipped "edid-overlays: there is no $corpus"
	exit 0
fi

# shellcheck source=scripts/tests/dt-lib.sh
. scripts/tests/dt-lib.sh
need gcc libc6-dev libfdt-dev

[[ ${PANELCTL-} ]] || flock scripts/panelctl make -s -f scripts/panelctl/Makefile
panelctl=${PANELCTL:-$build/panelctl}
work=$logs/edid-overlays
rm -rf "$work"

board_tree arm64 rockchip/rk3399-rockpro64.dts "$work/rockpro64.dtb"
board_tree arm64 freescale/imx8mp-evk.dts "$work/imx8mp-evk.dtb"
board_tree arm nxp/imx/imx6q-sabrelite.dts "$work/imx6q-sabrelite.dtb"
compile_tree scripts/tests/trees/rpi-cm4.dts "$work/rpi-cm4.dtb" -q -@
compile_tree scripts/tests/trees/rpi5.dts "$work/rpi5.dtb" -q -@

# Where an eDP panel's node is, if not at the root.
declare -A edp_node_of
for board in rpi-cm4 rpi5; do
	edp_node_of[$board]=$(fdtget "$work/$board.dtb" /__symbols__ i2c_csi_dsi)/bridge/aux-bus/panel
done

with_decoder() {
	awk -f scripts/tests/edid-overlays/decode.awk -f "scripts/tests/edid-overlays/$1" "${@:2}"
}

# panel_values TREE NODE: in the order that judge.awk expects.
panel_values() {
	local property queries=("$2" compatible)

	for property in clock-frequency {h,v}{active,front-porch,sync-len,back-porch}; do
		queries+=("$2/panel-timing" "$property")
	done
	fdtget -d - "$1" "${queries[@]}" "$2" bits-per-color "$2" data-mapping "$2/ports/port@1" reg
}

# run_jobs FILE: add the outcome to each of its lines.
run_jobs() {
	local name hex board link mapping channels flags status said node

	while read -r name hex board link mapping channels; do
		flags=()
		[[ $link == - ]] || flags+=(--link "$link")
		[[ $mapping == - ]] || flags+=(--data-mapping "$mapping")
		[[ $channels == - ]] || flags+=(--channels "$channels")

		status=0
		rm -f "$1.dtbo"
		"$panelctl" overlay --board "$board" "${flags[@]}" - -o "$1.dtbo" \
			<<<"$hex" >"$1.said" 2>&1 || status=$?
		if ((!status)); then
			node=/laptop-panel
			[[ $(<"$1.said") != *"over eDP"* ]] || node=${edp_node_of[$board]:-$node}
			{
				fdtoverlay -i "$work/$board.dtb" -o "$1.dtb" "$1.dtbo" &&
					panel_values "$1.dtb" "$node"
			} >"$1.said" 2>&1 || status=unapplied
		fi
		mapfile -t said <"$1.said"
		printf '%s\t%s\t%s\n' "$name $hex $board $link $mapping $channels" "$status" "${said[*]}"
	done <"$1"
}

whole_collection() {
	local jobs

	with_decoder plan.awk "$corpus" | split -n "r/$(nproc)" - "$work/jobs-"
	for jobs in "$work"/jobs-*; do
		run_jobs "$jobs" >"$jobs.done" &
	done
	wait
	cat "$work"/jobs-*.done >"$work/outcomes"
	(($(wc -l <"$work/outcomes") == $(wc -l <"$corpus"))) || die "some EDIDs were not tried"
	with_decoder judge.awk "$work/outcomes" | tee "$work/report"
	mv "$work/report" "$work/counts"
}

# spoilt TEXT SED-SCRIPT: the judge must find fault with outcomes that are changed so.
spoilt() {
	sed -nE "$2p" "$work/outcomes" >"$work/spoilt"
	fails_with "$1" with_decoder judge.awk "$work/spoilt"
}

wrong_outcomes_are_found() {
	spoilt "the tree should hold" 's/(\tpanel-laptop-lvds [0-9]+) 1366 /\1 1368 /'
	spoilt "no such reason holds" 's/ rpi-cm4 (.*lengthens the front porch)/ rpi5 \1/'
	spoilt "not refused for" 's/\t1\t(.*needs two LVDS channels)/\t0\t\1/'
}

wiring_faults() {
	dtc -q -I dtb -O dts "$1" | awk -f scripts/tests/wiring.awk | sort -u
}

# One tree of each kind that applied, among them the EVK's with two channels.
wiring_is_sound() {
	local job=$work/sample board

	awk -F '\t' '$2 == "0" && $3 ~ /^panel-laptop/ {
		split($1, job, " ")
		if (!seen[job[3], substr($3, 1, 16), job[6] == 2]++)
			print $1
	}' "$work/outcomes" >"$work/samples"
	grep -c ' imx8mp-evk .* 2$' "$work/samples"

	while read -r; do
		echo "$REPLY" >"$job"
		run_jobs "$job"
		read -r _ _ board _ <"$job"
		diff <(wiring_faults "$work/$board.dtb") <(wiring_faults "$job.dtb") >"$job.diff" || true
		! grep '^>' "$job.diff" || die "the overlay adds faults on $board"
	done <"$work/samples"
}

check "edid-overlays: each of $(wc -l <"$corpus") EDIDs applies, or is refused for a true reason" \
	whole_collection
[[ ! -f $work/counts ]] || cat "$work/counts"
check "edid-overlays: a wrong timing, a false reason or a missed one is found" \
	wrong_outcomes_are_found
check "edid-overlays: no kind of generic overlay adds a wiring fault" wiring_is_sound
