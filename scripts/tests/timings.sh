# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# panelctl's readers on all of Linux 7.x: each mode of its panel drivers beside what the compiler
# makes of it, and each tree with a timing as source beside the same compiled.

dt_series=7.x
# shellcheck source=scripts/tests/dt-lib.sh
. scripts/tests/dt-lib.sh

need jq
build_panelctl "$build"
work=$logs/timings
rm -rf "$work"
mkdir -p "$work"

# split_structs FILE DIR: each initialiser of a mode or a description goes to DIR/NAME.TYPE.
split_structs() {
	mkdir "$2"
	awk -v dir="$2" '
		/^#define/ || more { print >(dir "/defines"); more = /\\$/; next }
		/^(static )?(const )?struct (drm_display_mode|display_timing|panel_desc) [a-zA-Z0-9_]+.* = \{$/ {
			type = $0; sub(/.*struct /, "", type); name = type
			sub(/ .*/, "", type); sub(/^[a-z_]+ /, "", name); sub(/[^a-zA-Z0-9_].*/, "", name)
			out = dir "/" name "." type
		}
		out { print >out }
		out && /^\}/ { close(out); out = "" }' "$1"
	touch "$2/defines"
}

# The values of the constants come from the kernel's headers.
write_header() {
	grep -hE '^#define\s+(DRM_MODE_(FLAG|TYPE|CONNECTOR)|MEDIA_BUS_FMT)_\w+\s+[(0-9]' \
		"$dt_kernel"/include/uapi/{drm/drm_mode.h,linux/media-bus-format.h} | sed 's|/\*.*||; /\\$/d'
	echo '#define BIT(n) (1 << (n))'
	sed -n '/^enum display_flags {/,/^};/p' "$dt_kernel/include/video/display_timing.h"
	sed -n '/^enum drm_bus_flags {/,/^};/p' "$dt_kernel/include/drm/drm_connector.h"
	cat scripts/tests/timings/compiled.h
}

# compiled DIR FILE...: print what the compiler makes of the last file's struct.
compiled() {
	local last=${*: -1} name
	name=$(basename "${last%.*}")

	{
		cat "$work/header.h" "$1/defines" "${@:2}"
		echo "int main(void) { print_${last##*.}((void *)&$name); }"
	} | gcc -w -x c -o "$1/print" - 2>/dev/null && "$1/print"
}

timing='.modes[] | "\(.hsync_len) \(.vsync_len) " +
	"\(.clock_khz) \(.hactive) \(.htotal) \(.hfront_porch) \(.vactive) \(.vtotal)" +
	" \(.vfront_porch) \(.hsync_high) \(.vsync_high)"'

modes_agree() {
	local file dir struct expected same=0 uncompiled=0 wrong=0

	for file in "$dt_kernel"/drivers/gpu/drm/panel/*.c; do
		dir=$work/$(basename "$file" .c)
		split_structs "$file" "$dir"
		while read -r struct; do
			if ! expected=$(compiled "$dir" "$struct"); then
				uncompiled=$((uncompiled + 1))
			elif cat "$dir/defines" "$struct" | "$panelctl" identify --json - >"$dir/out" &&
				jq -r "$timing" "$dir/out" | grep -qxF "$expected"; then
				same=$((same + 1))
			else
				echo "wrong: ${struct#"$work"/}: $(jq -r "$timing" "$dir/out"), not $expected"
				wrong=$((wrong + 1))
			fi
		done < <(find "$dir" -name '*.drm_display_mode' -o -name '*.display_timing' | sort)
	done
	echo "$same modes agree, $wrong are wrong; $uncompiled need other headers"
	((same > 300 && !wrong))
}

# Each is picked out of its driver's whole file. A depth that is not taken must be in a note.
descriptions_agree() {
	local driver dir struct modes expected actual same=0 wrong=0

	for driver in panel-simple panel-edp; do
		dir=$work/$driver
		for struct in "$dir"/*.panel_desc; do
			modes=$(sed -nE 's/^\s*\.(modes|timings) = &?(\w+).*/\2/p' "$struct")
			[[ $modes ]] || continue
			expected=$(compiled "$dir" "$dir/$modes".d* "$struct")
			actual=$("$panelctl" identify --json "$dt_kernel/drivers/gpu/drm/panel/$driver.c" \
				--pick "$(basename "$struct" .panel_desc)" | jq -r '.error //
				"\(.width_mm // 0) \(.height_mm // 0) \(.link) \(.data_mapping)" +
				" \(.delays["video-to-light-ms"] // 0) \(.delays["power-off-ms"] // 0)" +
				" \((.notes[] | capture("(?<n>[0-9]+) bits per colour").n) // .bits_per_color)"') || true
			# shellcheck disable=SC2053
			if [[ $actual == $expected ]]; then
				same=$((same + 1))
			else
				echo "wrong: ${struct#"$work"/}: $actual, not $expected"
				wrong=$((wrong + 1))
			fi
		done
	done
	echo "$same descriptions agree, $wrong are wrong"
	((same > 150 && !wrong))
}

# The boards whose source has a timing, or includes a file that leads to one
boards_with_timing() (
	local count=0

	cd "$dt_kernel/arch" || exit
	grep -rl --include='*.dts*' hactive arm/boot/dts arm64/boot/dts | sort >"$work/files"
	while ((count < $(wc -l <"$work/files"))); do
		count=$(wc -l <"$work/files")
		grep -rlF --include='*.dts*' -f <(sed 's|.*/||; s/$/"/' "$work/files") arm/boot/dts arm64/boot/dts |
			sort -u -o "$work/files" - "$work/files"
	done
	grep '\.dts$' "$work/files"
)

# identified FILE: what panelctl makes of it, but for the words that name the file.
identified() {
	"$panelctl" identify --json - <"$1" 2>/dev/null | jq -c 'del(.notes)' || true
}

trees_agree() {
	local file source same=0 raw=0 wrong=0

	for file in $(boards_with_timing); do
		file=$dt_kernel/arch/$file
		cpp -nostdinc -undef -D__DTS__ -x assembler-with-cpp \
			-I "$dt_kernel/scripts/dtc/include-prefixes" "$file" >"$work/tree.dts"
		dtc -q -i "${file%/*}" -o "$work/tree.dtb" "$work/tree.dts" 2>/dev/null || continue
		grep -qa hactive "$work/tree.dtb" || continue
		identified "$work/tree.dtb" >"$work/compiled"
		if identified "$work/tree.dts" | cmp -s - "$work/compiled"; then
			same=$((same + 1))
		else
			echo "wrong: $file"
			wrong=$((wrong + 1))
		fi

		# Without its includes, a board's file gives the same timing, or says what it lacks.
		source=$("$panelctl" identify --json "$file" 2>/dev/null) || continue
		if jq -e --slurpfile all "$work/compiled" '.preferred == $all[0].preferred' <<<"$source" >/dev/null; then
			raw=$((raw + 1))
		elif [[ $source != *'is included, and is not read'* ]]; then
			echo "wrong without its includes: $file"
			wrong=$((wrong + 1))
		fi
	done
	echo "$same trees agree, and $raw of their own files; $wrong are wrong"
	((same > 100 && !wrong))
}

# The words of cpp and dtc would tell a user nothing of the panel.
fragments_are_read() {
	local file count=0

	while read -r file; do
		"$panelctl" identify "$file" >/dev/null 2>"$work/said" || ! grep -E '\b(cpp|dtc)\b' "$work/said" ||
			die "$file"
		count=$((count + 1))
	done < <(grep -rl --include='*.dts*' hactive "$dt_kernel"/arch/arm{,64}/boot/dts)
	((count > 100))
}

# Each name is looked up among the EDIDs, as identify prints it.
names_get_answers() {
	local table=$shared/edid/laptop-panels.tsv hex name names=0 answers=0

	cut -f 2 "$table" | while read -r hex; do
		"$panelctl" identify - <<<"$hex" 2>/dev/null || true
	done | sed -n 's/^Model: *\(.*[0-9].*\), product code.*/\1/p' | sort -u >"$work/names"
	while read -r name; do
		names=$((names + 1))
		! "$panelctl" identify --collection "$table" -- "$name" &>/dev/null || answers=$((answers + 1))
	done <"$work/names"
	echo "$answers of $names model names need no --pick"
	((answers * 10 >= names * 9))
}

write_header >"$work/header.h"
check "timings: the modes of the kernel's panel drivers" modes_agree
check "timings: the descriptions of panel-simple and panel-edp" descriptions_agree
check "timings: the kernel's trees, as source and compiled" trees_agree
check "timings: cpp and dtc take each of their files alone" fragments_are_read
if [[ -f $shared/edid/laptop-panels.tsv ]]; then
	check "timings: nine in ten model names get an answer" names_get_answers
else
	result skipped "timings: the reference data has no EDIDs"
fi
