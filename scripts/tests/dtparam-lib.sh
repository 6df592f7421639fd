# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# A model of the dtoverlay= parameters of Raspberry Pi's firmware, for the forms that our
# overlays use: Debian has no package of the real dtmerge.
# It is stricter in one way: a cell to be changed must exist, but for rotation and hpd-gpios.

# node_of_phandle DTB PHANDLE
node_of_phandle() {
	dtc -q -I dtb -O dts "$1" | awk -v wanted="$(printf '<0x%02x>;' "$2")" '
		$NF == "{" { depth++; path[depth] = depth > 1 ? path[depth - 1] "/" $1 : "" }
		$1 == "};" { depth-- }
		$1 == "phandle" && $3 == wanted { print path[depth]; found = 1 }
		END { exit !found }'
}

# set_cell DTBO NODE PROPERTY OFFSET VALUE
set_cell() {
	local cells

	read -ra cells < <(fdtget -t u "$1" "$2" "$3" 2>/dev/null) || true
	if [[ $3 == rotation || $3 == hpd-gpios ]]; then
		while ((${#cells[@]} <= $4 / 4)); do
			cells+=(0)
		done
	fi
	(($4 % 4 == 0 && $4 / 4 < ${#cells[@]})) || die "$2: $3 has no cell at byte $4"
	cells[$4 / 4]=$(($5))
	fdtput -t u "$1" "$2" "$3" "${cells[@]}"
}

# copy_label DTBO FROM TO: the cell TO gets the base tree's label that the cell FROM refers to.
copy_label() {
	local label place places kept found=

	for label in $(fdtget -p "$1" /__fixups__); do
		read -ra places < <(fdtget -t s "$1" /__fixups__ "$label")
		kept=()
		for place in "${places[@]}"; do
			[[ $place == "$3" ]] || kept+=("$place")
			[[ $place != "$2" ]] || kept+=("$3") found=1
		done
		if ((${#kept[@]})); then
			fdtput -t s "$1" /__fixups__ "$label" "${kept[@]}"
		else
			fdtput -d "$1" /__fixups__ "$label"
		fi
	done
	[[ $found ]] || die "$2 is no label"
}

# set_target DTBO NODE TARGET VALUE: TARGET is PROPERTY[:OFFSET|?][=VALUE|{KEY=VALUE,...}].
set_target() {
	local target=${3%%[{=]*} value=$4

	if [[ $3 == *\{* ]]; then
		[[ $3 =~ [{,]$value=([^,}]*) ]] || die "$value is not in $3"
		value=${BASH_REMATCH[1]}
	elif [[ $3 == *=* ]]; then
		value=${3#*=}
	fi
	if [[ $target == *\? && $value == 0 ]]; then
		fdtput -d "$1" "$2" "${target%\?}"
	elif [[ $target == *\? ]]; then
		fdtput "$1" "$2" "${target%\?}"
	elif [[ $target == *:* ]]; then
		set_cell "$1" "$2" "${target%:*}" "${target#*:}" "$value"
	else
		fdtget "$1" "$2" "$target" >/dev/null
		fdtput -t s "$1" "$2" "$target" "$value"
	fi
}

# next_string: from dtparam's bytes into its text.
next_string() {
	local char

	text=
	while ((bytes[at++])); do
		printf -v char '\\x%x' "${bytes[at - 1]}"
		printf -v text '%s%b' "$text" "$char"
	done
}

# dtparam DTBO NAME[=VALUE]: change the overlay in place. A parameter is a list of phandles, each
# followed by a string. If that ends in "=", a cell follows, or a table of keys and cells up to a "}".
dtparam() {
	local name=${2%%=*} value=true bytes at=0 text target node found

	[[ $2 != *=* ]] || value=${2#*=}
	read -ra bytes < <(fdtget -t bu "$1" /__overrides__ "$name") || die "no parameter $name"
	while ((at < ${#bytes[@]})); do
		node=$(node_of_phandle "$1" \
			$((bytes[at] << 24 | bytes[at + 1] << 16 | bytes[at + 2] << 8 | bytes[at + 3])))
		at=$((at + 4))
		next_string
		if [[ $text != *= ]]; then
			set_target "$1" "$node" "$text" "$value"
			continue
		elif [[ $text != *\{* ]]; then
			set_target "$1" "$node" "${text%=}" 0xffffffff
			copy_label "$1" "/__overrides__:$name:$at" "$node:${text%=}"
			at=$((at + 4))
			continue
		fi
		target=${text%%\{*} text=${text#*\{} found=
		while [[ $text != '}' ]]; do
			[[ $text != "$value=" ]] || found=$at
			at=$((at + 4))
			next_string
		done
		copy_label "$1" "/__overrides__:$name:${found:?no such value}" "$node:$target"
	done
}
