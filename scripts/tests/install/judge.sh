# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# Judge what the next boot will do. This never asks panelctl: a reader in loaders/ says what
# the bootloader loads, and libfdt's and kmod's tools do the rest.
#
# A reader prints a line for each way to boot, the default first: IMAGE|INITRD|TREE|OVERLAY...

# The drivers that our trees need of the kernel itself
declare -A option_for=([pwm-backlight]=BACKLIGHT_PWM [regulator-fixed]=REGULATOR_FIXED_VOLTAGE
	["ti,sn65dsi83"]=DRM_TI_SN65DSI83 ["ti,sn65dsi84"]=DRM_TI_SN65DSI83
	["ti,sn65dsi86"]=DRM_TI_SN65DSI86 ["raspberrypi,rp1dsi"]=DRM_RP1_DSI
	[lvds-encoder]=DRM_LVDS_CODEC ["raspberrypi,rp1dpi"]=DRM_RP1_DPI
	[panel-lvds]=DRM_PANEL_LVDS [edp-panel]=DRM_PANEL_EDP)

board_record=/var/lib/laptop-panels/board

declare -A panel_for=()
while IFS='"' read -r file compatible _; do
	file=${file##*/}
	panel_for[$compatible]=${file%.dtsi:*}
done < <(grep 'compatible = ' /input/project/dts/panels/*/*.dtsi)

release_of() {
	sed -n 's/^Linux version \([^ ]*\) .*/\1/p' "$1"
}

# enabled_nodes TREE: the path and the first compatible of each.
enabled_nodes() {
	dtc -q -I dtb -O dts "$1" | awk -F '"' '
		/\{$/ { split($0, word, " "); path = path "/" word[1] }
		$1 ~ /\tcompatible = $/ { sub(/\\0.*/, "", $2); compatible[path] = $2 }
		$1 ~ /\tstatus = $/ && $2 !~ /^ok/ { delete compatible[path]; off[path] }
		/\};$/ {
			if (path in compatible && !(path in off))
				print path, compatible[path]
			sub(/\/[^\/]*$/, "", path)
		}' | sort
}

# has_driver RELEASE COMPATIBLE [PATH]: modprobe finds a module of ours, and all its files are there.
has_driver() {
	local files file

	files=$(modprobe -C /dev/null -S "$1" --show-depends "of:NpanelT(null)C$2" 2>/dev/null) || return
	[[ $files == *"${3:-panel-laptop}"* ]] || return
	while read -r _ file; do
		[[ -s $file ]] || return
	done <<<"$files"
}

# can_light RELEASE: nothing keeps that kernel from having the panel.
can_light() {
	has_headers "$1" && [[ $(<"/run/system/kinds/$1") == @(healthy|headerless) ]] &&
		! grep -qs '^#error broken on purpose' /usr/src/laptop-panels-*/drivers/*.h
}

# can_fall_back RELEASE PANEL: the kernel's own driver could light it. A line that was added
# by hand names a shipped overlay, which has no such fall-back. Nor has a DPI output.
can_fall_back() {
	[[ ! ${by_hand:-}${needs_our_driver:-} && -f /input/project/dts/panels/lvds/$2.dtsi &&
		$(<"/run/system/kinds/$1") != @(lacking|newer) ]] &&
		grep -q '^CONFIG_DRM_PANEL_LVDS=' "/boot/config-$1"
}

# judge_entry ENTRY OUT.dtb: set entry_release, and entry_panel if the tree has one. A panel for
# the kernel's own driver is called "stock".
judge_entry() {
	local image initrd tree overlays file path compatible

	IFS='|' read -r image initrd tree overlays <<<"$1"
	for file in "$image" "$initrd" "$tree"; do
		[[ -s $file ]] || die "the board does not boot: there is no '$file' (of $1)"
	done
	entry_release=$(release_of "$image")
	[[ -d /lib/modules/$entry_release/kernel ]] || die "$image is not an installed kernel"
	grep -qa "initrd of $entry_release$" "$initrd" || die "$initrd is not that of $entry_release"

	cp "$tree" "$2"
	for file in $overlays; do
		fdtoverlay -i "$2" -o "$2" "$file" || die "$file does not apply to $tree"
	done
	[[ $(fdtget "$2" / compatible) == "$(fdtget "/input/$plain_tree" / compatible)" ]] ||
		die "$tree is not this board's tree"

	[[ -f /run/system/plain-nodes ]] || enabled_nodes "/input/$plain_tree" >/run/system/plain-nodes
	enabled_nodes "$2" >/run/system/nodes || die "$tree is damaged"
	entry_panel=
	while read -r path compatible; do
		if [[ ${panel_for[$compatible]:-} || $compatible == @(panel-lvds|edp-panel) ]]; then
			[[ ! $entry_panel ]] || die "Linux $entry_release boots with two panels"
			entry_panel=${panel_for[$compatible]:-stock}
		fi
		if [[ ${panel_for[$compatible]:-} ]]; then
			has_driver "$entry_release" "$compatible"
		elif [[ ${option_for[$compatible]:-} ]]; then
			grep -q "^CONFIG_${option_for[$compatible]}=" "/boot/config-$entry_release" ||
				has_driver "$entry_release" "$compatible" updates/laptop-panels/
		fi || die "Linux $entry_release has no driver for $compatible, so HDMI is lost too ($1)"
	done < <(comm -13 /run/system/plain-nodes /run/system/nodes)
}

# Each of the user's lines is in its place, at most behind our prefix or with our overlay added.
judge_user_lines() {
	local copy file node nodes

	while read -r copy; do
		file=${copy#/run/system/user}
		[[ -f $file ]] || die "the user's $file is gone"
		[[ $(sed -E 's/^(\s*)#laptop-panels: /\1/; /^user_overlays=/s/ laptop-panel\b//' "$file" |
			diff --minimal "$copy" -) != *$'\n<'* ]] ||
			die "a line of the user's is lost: $(diff "$copy" "$file")"
	done < <(find /run/system/user -type f)

	nodes=$(fdtget -l /run/system/next.dtb /)
	while read -r node; do
		[[ $'\n'$nodes$'\n' == *$'\n'$node$'\n'* ]] || die "the user's overlay $node is not applied"
	done </run/system/user-nodes
}

# What must hold at any time, even after a fault: every way to boot does, with HDMI.
# Set next_entry, next_release and next_panel for the default; its tree is /run/system/next.dtb.
judge_safe() {
	local entries entry

	entries=$(read_boot) || true
	[[ $entries ]] || die "the bootloader finds nothing to boot"
	next_entry=${entries%%$'\n'*}
	judge_entry "$next_entry" /run/system/next.dtb
	next_release=$entry_release
	next_panel=$entry_panel
	while read -r entry; do
		[[ $entry == "$next_entry" ]] || judge_entry "$entry" /run/system/other.dtb
	done < <(sort -u <<<"$entries")

	judge_user_lines
	[[ ! -e $board_record || -s $board_record ]] || die "$board_record no longer names the board"
	[[ ! $fat || ! $(find "$fat" -type l -o -type f -links +1) ]] || die "FAT cannot hold a link"
}

has_package() {
	[[ $(dpkg-query -W -f '${db:Status-Status}' laptop-panels-dkms 2>/dev/null) == \
		@(installed|half-configured|unpacked) ]]
}

# The product's own answer is the judge's.
judge_status() {
	local output says=yes

	output=$(laptop-panels-setup --status 2>&1) || says=
	[[ $says == "${next_panel:+yes}" ]] ||
		die "the next boot has ${next_panel:-no panel}, but --status says: $output"
}

# judge [PANEL]: all that must hold when a step has ended. PANEL is the one that is set up.
judge() {
	local copy made_for broken

	judge_safe
	made_for=$(fdtget /run/system/next.dtb / stand-in,release)
	[[ $shared_trees || $made_for == "$next_release" ]] ||
		die "Linux $next_release boots with the tree of $made_for"
	broken=$(dpkg-query -W -f '${Package} ${db:Status-Status}\n' |
		grep -vE '^laptop-panels| (installed|config-files|not-installed)$') &&
		die "dpkg has not finished: $broken"

	if [[ ${1:-} ]] && ! can_light "$next_release" && can_fall_back "$next_release" "$1"; then
		[[ $next_panel == stock || $next_panel == "$1" ]] ||
			die "Linux $next_release boots with ${next_panel:-no panel}, though panel-lvds could serve"
	elif [[ ${1:-} ]] && { [[ $next_panel ]] || can_light "$next_release"; }; then
		[[ $next_panel == "$1" ]] || die "Linux $next_release boots with ${next_panel:-no panel}, not $1"
	elif [[ ! ${1:-} ]]; then
		[[ ! $next_panel ]] || die "no panel is set up, but the next boot has $next_panel"
		while read -r copy; do
			diff "$copy" "${copy#/run/system/user}" || die "${copy#/run/system/user} is not as it was"
		done < <(find /run/system/user -type f)
	fi

	# DKMS's own hook would fail each kernel's install over such a link.
	[[ ! $(find /var/lib/dkms -maxdepth 3 -name source -xtype l) ]] ||
		die "DKMS knows of a version whose sources are gone"
	has_package || return 0
	compgen -G '/var/lib/dkms/laptop-panels/*/source/dkms.conf' >/dev/null ||
		die "DKMS no longer knows of the drivers"
	judge_status
}
