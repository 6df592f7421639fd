# SPDX-License-Identifier: GPL-2.0
# Each line is one of plan.awk, a tab, an exit code, a tab, and panelctl's error or what the
# applied tree holds. A refusal must give a reason that holds, and an overlay must have none.

# holds(KIND, CONDITION, WORDS): if so, a refusal that has these words is true.
function holds(kind, condition, words) {
	if (condition)
		reasons[words] = kind
}

function above(kind, what, value, limit, unit) {
	holds(kind, value > limit, what " " value " " unit " is above the limit of " limit " ")
}

function lvds_limits(    limit) {
	holds("two LVDS channels, the board has one", channels == 2 && board != "imx8mp-evk",
	      "needs two LVDS channels")
	limit = board == "imx8mp-evk" ? 80000 * channels : pi ? 154000 : 85000
	above("clock above the LVDS host's", "clock", khz, limit, "kHz")
	above("the CM4's raised clock", "clock", real_khz, real_khz > khz ? limit : khz, "kHz")
	holds("clock below the SN65DSI83's", pi && khz < 25000, khz " kHz is below")
	holds("width that the i.MX6 cannot pad",
	      board == "imx6q-sabrelite" && (8 - width % 8) % 8 > hfront, "no multiple of 8")
	if (pi)
		above("porch above a bridge's 255", "horizontal back porch", hback, 255, "pixels")
}

function edp_limits(    porch) {
	if (!pi) {
		holds("more than 4 eDP lanes carry", khz * 3 * bpc > 4 * 2160000,
		      "clock " khz " kHz is above the " 2880000 / bpc " kHz that fit")
		above("wider than the host", "width", width, 4096, "pixels")
		return
	}
	above("clock above a Pi's DSI link", "clock", khz, board == "rpi5" ? 200000 : 250000, "kHz")
	porch = "porch above a bridge's 255"
	above("the CM4's longer front porch", "horizontal front porch", real_hfront, 255, "pixels")
	above(porch, "horizontal front porch", hfront, 255, "pixels")
	above(porch, "horizontal back porch", hback, 255, "pixels")
	above(porch, "vertical front porch", vfront, 255, "lines")
	above(porch, "vertical back porch", vback, 255, "lines")
}

function raise_clock(    total) {
	real_khz = khz
	real_hfront = hfront
	if (board != "rpi-cm4" || khz > 500000)
		return
	total = width + hfront + hsync + hback
	real_khz = int(500000 / int(500000 / khz))
	real_hfront += int(total * real_khz / khz) - total
}

# Whether it is one of the panels that have their own compatible: maker, product and text.
function find_known(    id) {
	id = substr(hex, 17, 8)
	if (id == "06af3c10" && text ~ /B140XTT01\.0/)
		return "lvds auo,b140xtt01-0"
	if (id == "25cc0200" && text ~ /140GW01/)
		return "lvds innolux,bt140gw01-v0"
	if (id == "06af3c12" && text ~ /B140XTT/)
		return "edp auo,b140xtt01-2"
	if (id == "06af4741" && text ~ /B141PW4/)
		return "edp auo,b141pw04-v1"
	if (id == "06af5c31" && text ~ /B116XAN03\.1/)
		return "dsi auo,b116xan03-1"
}

function check_link() {
	holds("the board lacks the link", link == "lvds" && board == "rockpro64", "no LVDS link")
	holds("the board lacks the link", link == "edp" && board ~ /^imx/, "no eDP link")
	holds("the board lacks the link", link == "dsi" && board ~ /^imx/, "no DSI link")
}

function expect_known(known,    fact) {
	split(known, fact, " ")
	holds("flags against a known panel", link != "-" && link != fact[1], "leave out --link")
	holds("flags against a known panel", mapping ~ /24/, "leave out --data-mapping")
	link = fact[1]
	check_link()
	return fact[2]
}

# Fills reasons[], and returns what the tree must hold if there are none.
function expect(    known, tree) {
	known = find_known()
	if (known)
		return expect_known(known)

	if (states_edp)
		link = "edp"
	holds("asks for --link", link == "-", "does not settle the link")
	check_link()
	raise_clock()
	tree = sprintf("%d000 %d %d %d %d %d %d %d %d", khz, width, hfront, hsync, hback,
		       height, vfront, vsync, vback)
	if (link != "lvds") {
		bpc = depth >= 8 ? 8 : 6
		edp_limits()
		return "panel-laptop-edp " tree " " (depth ? bpc : "-") " - -"
	}

	if (mapping == "-" && depth == 6)
		mapping = "jeida-18"
	if (channels == "-" && khz <= 85000 && width <= 1366)
		channels = 1
	holds("asks for --data-mapping", mapping == "-", "pass --data-mapping")
	holds("asks for --channels", channels == "-", "pass --channels 1 or --channels 2")
	lvds_limits()
	return "panel-laptop-lvds " tree " - " mapping " " (channels == 2 ? 1 : "-")
}

function has_second_edid(    at) {
	for (at = 257; at < length(hex); at += 256)
		if (substr(hex, at, 16) == "00ffffffffffff00" &&
		    substr(hex, at, 256) != substr(hex, 1, 256))
			return 1
}

function verdict(status, said,    tree, words) {
	if (status == 3 && index(said, "two different EDIDs") && has_second_edid())
		return "refused: the dump holds two different EDIDs"
	if (!khz && status == 3 && index(said, "no usable detailed timing"))
		return "refused: the EDID has no usable timing"
	if (!khz)
		return "WRONG: the EDID has no usable timing"

	split("", reasons)
	tree = expect()
	if (status == 1)
		for (words in reasons)
			if (index(said, words))
				return "refused: " reasons[words]
	if (status)
		return "WRONG: no such reason holds"
	for (words in reasons)
		return "WRONG: not refused for " reasons[words]
	if (index(said " ", tree " ") != 1)
		return "WRONG: the tree should hold " tree

	return "applies: " (tree ~ /^panel-laptop/ ? link : "a known panel") \
	       (channels == 2 ? ", two channels" : "") " on " board
}

BEGIN {
	FS = "\t"
}

{
	split($1, job, " ")
	decode(job[2])
	board = job[3]
	link = job[4]
	mapping = job[5]
	channels = job[6]
	pi = board ~ /^rpi/

	outcome = verdict($2, $3)
	if (outcome ~ /^WRONG/) {
		print job[1], board, job[4], job[5], job[6] ": " outcome ": " $2 " " $3
		wrong++
	} else {
		count[outcome]++
	}
}

END {
	for (outcome in count)
		printf "%6d %s\n", count[outcome], outcome | "sort -k 2,2 -k 1,1nr"
	close("sort -k 2,2 -k 1,1nr")
	exit wrong || !NR
}
