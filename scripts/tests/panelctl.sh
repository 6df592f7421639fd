# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# panelctl's EDID parser and identify. FUZZ_SECONDS=N fuzzes for that long, from a new seed.

need jq xxd bsdextrautils edid-decode clang libclang-rt-dev sparse
# shellcheck source=scripts/panelctl/tests/samples.sh
. scripts/panelctl/tests/samples.sh

work=$build/panelctl-check
lock "$work"
build_panelctl "$work"
corpus=$work/corpus
rm -rf "$corpus"
mkdir -p "$corpus"

# holds HEX FILTER: jq's filter is true of that EDID.
holds() {
	"$panelctl" identify --json - <<<"$1" >"$work/out.json"
	jq -e "$2" "$work/out.json" >/dev/null || die "not $2 in: $(jq -c . "$work/out.json")"
}

# refused TEXT [FILE]: that input, or standard input, gives this message and exit code 3.
refused() {
	local output status=0

	output=$("$panelctl" identify "${2:--}" 2>&1) || status=$?
	[[ $status == 3 && $output == *"$1"* ]] || die "expected 3 and '$1', got $status: $output"
}

# every_form NAME INPUT EDID: each form of the input gives just what the bare EDID does.
every_form() {
	local form file expected count=0

	holds "$3" ".edid == \"$3\""
	expected=$(<"$work/out.json")
	bytes "$2" >"$work/input.bin"
	for form in "${forms[@]}"; do
		echo "$form"
		file=$corpus/$1-$((count++))
		$form <"$work/input.bin" >"$file"
		[[ $("$panelctl" identify --json "$file") == "$expected" ]]
	done
}

padding() {
	local ones rest form

	printf -v ones 'ff%.0s' {1..128}
	holds "$plain$ones" ".edid == \"$plain\" and .notes == []"
	holds "$plain${ones//f/0}" ".edid == \"$plain\""
	holds "$extended$extended" ".edid == \"$extended\""
	for rest in '' "$ones" "${ones//f/0}" "${extended:0:256}"; do
		holds "${extended:0:256}$rest" '.notes[0] | test("2 of 2 declared extensions missing")'
	done
	# The text below a dump must not pass for the extension that it lacks.
	for form in edid-decode as_xrandr as_xorg_log as_mail; do
		holds "$(bytes "${extended:0:256}" | $form)" ".edid == \"${extended:0:256}\""
	done
}

known_panels() {
	local hex

	diff <("$panelctl" list --json | jq -r '.panels[].name' | sort) <(
		datasheet_edids | while read -r hex; do
			"$panelctl" identify --json - <<<"$hex"
		done | jq -r '.panel // empty' | sort -u
	)

	hex=$(datasheet_edids | grep '^.\{16\}06af3c10')
	holds "$hex" '.link == "lvds" and .certainty.link == "stated" and
		.needs == [{link: "lvds", bits_per_color: 6, channels: 1, lanes: 3, lane_mbps: 486,
			certainty: "stated"}]'
	holds "$(edit "$hex" 113 4231343058573031)" '.panel == null and (.notes[0] | test("reused"))'
	holds "$(datasheet_edids | grep '^.\{16\}25cc0200')" '.modes | length == 1'
}

facts() {
	holds "$plain" '.vendor == "SBL" and .product == 4660 and .model == "cafe 00 beef" and
		.year == 2020 and .width_mm == 344 and .height_mm == 194 and .bits_per_color == 8 and
		.preferred == {clock_khz: 138500, hactive: 1920, vactive: 1080, htotal: 2080,
			vtotal: 1111, hfront_porch: 48, hsync_len: 32, hback_porch: 80, vfront_porch: 3,
			vsync_len: 5, vback_porch: 23, hsync_high: true, vsync_high: false,
			refresh_hz: 59.93} and
		(.needs[0] | .lanes == 2 and .lane_mbps == 2700) and
		[.boards[] | select(.can_drive).name] == ["rockpro64", "rpi5"]'
	holds "$(edit "$plain" 66 100900)" '.width_mm == 340 and .certainty.size == "likely"'
	holds "$(edit "$plain" 63 ff)" '.preferred | .htotal == 2080 and .hsync_len == 112'
	"$panelctl" identify - <<<"$plain" | grep -F 'Mode 1:   1920x1080 at 59.93 Hz, 138500 kHz'
}

links() {
	local verdict='[.link, .certainty.link, .certainty.bits_per_color]'
	local lvds_model=4e3135364247452d4c32310a20

	holds "$plain" "$verdict"' == ["edp", "stated", "stated"]'
	holds "$(edit "$plain" 19 03)" "$verdict"' == ["edp", "likely", "likely"]'
	holds "$(edit "$plain" 17 14 19 0380)" "$verdict"' == ["lvds", "likely", "likely"] and
		.needs[0].channels == 2 and [.boards[] | select(.can_drive).name] == ["imx8mp-evk"]'
	holds "$(edit "$plain" 20 80)" "$verdict"' == ["unknown", "unknown", "unknown"] and
		[.needs[].link] == ["lvds", "edp"]'
	holds "$(edit "$plain" 20 90 113 $lvds_model)" "$verdict"' == ["lvds", "likely", "stated"]'
	holds "$(edit "$plain" 113 $lvds_model)" '.link == "unknown"'
}

extensions() {
	local bare

	bare=$(edit "$plain" 54 0000001000 126 01)
	holds "$extended" '[.modes[].clock_khz] == [879023, 138500, 100000]'
	holds "$bare$cta" '.preferred.clock_khz == 100000 and .preferred_source == "CTA"'
	holds "$bare$displayid2" '.preferred | [.clock_khz, .hactive, .vactive, .htotal, .vtotal] ==
		[879023, 3840, 2400, 4016, 2432]'
	holds "$bare$(displayid 13 "0301284f460000${timing}5fea0080$timing")" \
		'[.modes[].clock_khz] == [600000, 180000]'
	holds "$(edit "$plain" 126 01)$(displayid 20 "220014ae690d807f07${timing:4:12}3704${timing:20}")" \
		'[.modes[].clock_khz] == [138500, 879023]'
	refused "declares an extension that is missing" <<<"$bare"
}

errors() {
	local other form

	other=$(edit "$plain" 10 99)
	for form in cat xxd "hexdump -C" as_xorg_log "xxd -i"; do
		echo "$form"
		bytes "${plain:0:254}00" | $form | refused "bad checksum in block 0"
		bytes "${extended:0:766}00" | $form | refused "bad checksum in block 2"
		bytes "${plain:0:200}" | $form | refused "cut off after 100 of 128 bytes"
		bytes "${extended:0:320}" | $form | refused "cut off after 160 of 256 bytes"
		bytes "$plain$other" | $form | refused "two different EDIDs: SBL 0x1234"
	done
	for form in "$plain" "$other"; do
		bytes "$form" | as_xrandr
	done | refused 'at line 4 and SBL 0x1299 "cafe 00 beef" at line 19'
	bytes "$plain" | xxd | sed 4d | refused "cut off after 48 of 128 bytes"
	bytes "$plain" | as_i2cdump | sed '5s/: ../: XX/' | refused "line 5 has 'XX'"
	bytes "$plain" | edid-decode -s | refused "without the hex dump"
	bytes "01${plain:2}" | refused "header is damaged"
	head -c 256 /dev/zero | refused "blank or unpowered"
	refused "no EDID" README.md
	refused "empty" /dev/null
	refused "Is a directory" .
	refused "No such file" "$work/missing"
}

usage_errors() {
	local words

	for words in '' frobnicate identify 'identify a b' 'identify --frob a'; do
		# shellcheck disable=SC2086
		{ "$panelctl" $words --json || echo "$?"; } |
			jq -es '.[0].exit_code == 2 and .[0].error > "" and .[1] == 2'
	done
	fails_with "cannot write" sh -c "echo $plain | '$panelctl' identify - >/dev/full"
}

size_limit() {
	bytes "$plain" >"$work/large"
	truncate -s 16M "$work/large"
	"$panelctl" identify "$work/large"
	truncate -s +1 "$work/large"
	refused "larger than 16 MiB" "$work/large"
	rm "$work/large"
	# This input has no end.
	refused "larger than 16 MiB" </dev/zero
}

hostile_strings() {
	local hex name=$'no\e[2J\xff"\\\xc2\x9b'

	hex=$(edit "$plain" 113 225c1b5b324a9b25732a2f007f)
	holds "$hex" '.model == "\"\\ [2J %s*/"'
	{
		"$panelctl" identify - <<<"$hex"
		"$panelctl" identify "$name" 2>&1 || :
		"$panelctl" identify --json "$name" 2>/dev/null || :
	} >"$work/out.txt"
	grep -F 'no\x1b[2J\xff"\\xc2\x9b' "$work/out.txt"
	grep -F 'no\u001b[2J\u00ff\"\\\u00c2\u009b' "$work/out.txt"
	[[ ! $(tr -d '\n -~' <"$work/out.txt") ]]
}

fuzz() {
	local limits=(-seed=1 -runs=20000)
	local sources=(scripts/panelctl/tests/fuzz.c drivers/panel-laptop-desc.c
		scripts/panelctl/{input,hex,dumps,timings,edid,panels}.c)

	[[ ! ${FUZZ_SECONDS:-} ]] || limits=(-max_total_time="$FUZZ_SECONDS")
	if [[ ! -e $work/fuzz ||
		$(find "${sources[@]}" {scripts/panelctl,drivers}/*.h -newer "$work/fuzz") ]]; then
		clang -O1 -g -Wall -Werror -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all \
			-D_GNU_SOURCE -Dfuzz_one=LLVMFuzzerTestOneInput \
			-Iscripts/panelctl{,/include} -Idrivers -o "$work/fuzz" "${sources[@]}"
	fi
	"$work/fuzz" "${limits[@]}" -max_len=2048 -timeout=60 -artifact_prefix="$work/" "$corpus"
}

check "panelctl: every form of a base block" every_form base "$plain" "$plain"
check "panelctl: every form of a repeat" every_form repeat "$plain$plain" "$plain"
check "panelctl: every form with extensions" every_form extended "$extended" "$extended"
check "panelctl: padding, and missing extensions" padding
check "panelctl: the known panels, by more than their code" known_panels
check "panelctl: mode, size, lanes and boards" facts
check "panelctl: a stated link and a likely one" links
check "panelctl: CTA and DisplayID timings" extensions
check "panelctl: bad input is named" errors
check "panelctl: wrong usage, as JSON" usage_errors
check "panelctl: 16 MiB and no more" size_limit
check "panelctl: strings stay text" hostile_strings
check "panelctl: libFuzzer with ASan and UBSan" fuzz
check "panelctl: sparse" make -s -f scripts/panelctl/Makefile sparse
