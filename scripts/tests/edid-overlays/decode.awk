# SPDX-License-Identifier: GPL-2.0
# A second reading of an EDID in hex, which shares nothing with panelctl.

function digit(at) {
	return index("0123456789abcdef", substr(hex, at + 1, 1)) - 1
}

function byte(at) {
	return 16 * digit(2 * at) + digit(2 * at + 1)
}

function word(at) {
	return byte(at) + 256 * byte(at + 1)
}

function bits(value, low, count) {
	return int(value / 2 ^ low) % 2 ^ count
}

function detailed_timing(at,    high) {
	khz = 10 * word(at)
	high = byte(at + 11)
	width = byte(at + 2) + 256 * bits(byte(at + 4), 4, 4)
	hfront = byte(at + 8) + 256 * bits(high, 6, 2)
	hsync = byte(at + 9) + 256 * bits(high, 4, 2)
	hback = byte(at + 3) + 256 * bits(byte(at + 4), 0, 4) - hfront - hsync
	height = byte(at + 5) + 256 * bits(byte(at + 7), 4, 4)
	vfront = bits(byte(at + 10), 4, 4) + 16 * bits(high, 2, 2)
	vsync = bits(byte(at + 10), 0, 4) + 16 * bits(high, 0, 2)
	vback = byte(at + 6) + 256 * bits(byte(at + 7), 0, 4) - vfront - vsync
	if (byte(at + 17) >= 128 || !width || !height || !hsync || !vsync ||
	    !(hfront + hsync + hback) || !(vfront + vsync + vback))
		khz = 0
}

function displayid_timing(at, unit_khz) {
	khz = unit_khz * (word(at) + 65536 * byte(at + 2) + 1)
	width = word(at + 4) + 1
	hfront = word(at + 8) % 32768 + 1
	hsync = word(at + 10) + 1
	hback = word(at + 6) + 1 - hfront - hsync
	height = word(at + 12) + 1
	vfront = word(at + 16) % 32768 + 1
	vsync = word(at + 18) + 1
	vback = word(at + 14) + 1 - vfront - vsync
}

# A timing that DisplayID prefers wins if it is larger than the base block's.
function displayid(block,    at, end, timing) {
	end = block + 5 + byte(block + 2)
	for (at = block + 5; at + 3 <= end; at += 3 + byte(at + 2)) {
		if (byte(at) != 3 && byte(at) != 34)
			continue
		for (timing = at + 3; timing + 20 <= at + 3 + byte(at + 2); timing += 20) {
			if (khz && (byte(timing + 3) < 128 || marked &&
				    (word(timing + 4) + 1) * (word(timing + 12) + 1) <= width * height))
				continue
			displayid_timing(timing, byte(at) == 3 ? 10 : 1)
			marked = byte(timing + 3) >= 128
		}
	}
}

# A sync pulse that overruns the blanking gives way, down to one unit; then the front porch does.
function fit_blanking() {
	if (hback < 0) {
		hsync += hback
		hback = 0
	}
	if (hsync < 1) {
		hfront += hsync - 1
		hsync = 1
	}
	if (vback < 0) {
		vsync += vback
		vback = 0
	}
	if (vsync < 1) {
		vfront += vsync - 1
		vsync = 1
	}
}

# Sets the preferred timing (khz is 0 if there is none), and text, depth and states_edp.
function decode(digits,    at, input) {
	hex = digits
	text = ""
	for (at = 54; at < 126; at++)
		text = text (byte(at) > 32 && byte(at) < 127 ? sprintf("%c", byte(at)) : " ")

	khz = 0
	for (at = 54; !khz && at < 126; at += 18)
		if (word(at))
			detailed_timing(at)
	marked = khz > 0
	for (at = 128; 2 * at < length(hex); at += 128)
		if (byte(at) == 112)
			displayid(at)
	fit_blanking()

	input = byte(19) >= 4 && byte(20) >= 128 ? byte(20) : 0
	# Unless Innolux's or LG's model number says LVDS.
	states_edp = input % 16 == 5 && text !~ / N[01][0-9A-Z]+-L| LP[01][0-9A-Z]+-[ST]L/
	depth = bits(input, 4, 3) % 7 ? 4 + 2 * bits(input, 4, 3) : 0
}
