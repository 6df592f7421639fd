# SPDX-License-Identifier: GPL-2.0
# Usage: awk -f edid-decode.awk TABLE OURS REPORT...
# Give each EDID a verdict. A difference that no rule here explains fails the run.
# A timing is: kHz; active, front porch, sync, back porch across and down; two polarities.

FILENAME == ARGV[1] {
	hex[$1] = $2
	next
}

FILENAME == ARGV[2] {
	split($0, field, "\t")
	ours[field[1]] = field[2]
	notes[field[1]] = field[3]
	next
}

$1 == "EDID" && $2 in hex {
	name = $2
	list = wanted = ""
}

# edid-decode gives a list for each set of blocks. The first is that of the base block.
/^Preferred Video Timing/ {
	list = "preferred"
}

$1 $2 == "DTD1:" && !list {
	list = "first"
}

list && !((name, list) in theirs) && match($0, / [0-9]+x[0-9]+ /) {
	split(substr($0, RSTART, RLENGTH), size, "x")
	for (i = 1; i < NF; i++)
		if ($(i + 1) == "MHz")
			khz = sprintf("%.0f", $i * 1000)
	wanted = list
}

wanted && $1 == "Hfront" {
	across = (size[1] + 0) " " $2 " " $4 " " $6
	h_polarity = polarity()
}

wanted && $1 == "Vfront" {
	down = (size[2] + 0) " " $2 " " $4 " " $6
	theirs[name, wanted] = khz " " across " " down " " h_polarity " " polarity()
	wanted = ""
}

function polarity() {
	return $7 !~ /pol$/ ? "none" : $8 == "P" ? "true" : "false"
}

function byte(edid, offset) {
	return substr(edid, 2 * offset + 1, 2)
}

function holds_two_edids(edid,    at) {
	for (at = 257; at < length(edid); at += 256)
		if (substr(edid, at, 16) == substr(edid, 1, 16) && substr(edid, at, 256) != substr(edid, 1, 256))
			return 1
	return 0
}

# Whether an axis is the same but for a sync pulse that we cut to end with the blanking.
function axis_fits(a, b, at) {
	if (a[at] != b[at])
		return 0
	if (b[at + 3] >= 0)
		return a[at + 1] == b[at + 1] && a[at + 2] == b[at + 2] && a[at + 3] == b[at + 3]
	return !a[at + 3] && a[at + 1] + a[at + 2] == b[at + 1] + b[at + 2] + b[at + 3]
}

function verdict(name,    a, b) {
	if (holds_two_edids(hex[name]))
		return ours[name] ~ /two different EDIDs/ ? \
			"refused: the line also holds the EDID of another display" : ""
	if (split(ours[name], a, " ") != 11)
		return ""
	if (ours[name] == theirs[name, "preferred"])
		return "the same in clock, size, porches, syncs and polarities"

	# Without bit 1 of the features, edid-decode prefers no timing of the base block.
	if (byte(hex[name], 24) ~ /[014589cd]$/ && ours[name] == theirs[name, "first"])
		return "edid-decode's first timing, which the EDID does not flag as native; it prefers " \
			(theirs[name, "preferred"] == "" ? "none" : "an extension's")

	if (split(theirs[name, "preferred"], b, " ") != 11)
		return ""
	if (a[1] != b[1] || !axis_fits(a, b, 2) || !axis_fits(a, b, 6))
		return ""

	if (b[5] < 0 || b[9] < 0)
		return notes[name] ~ /overruns/ && a[10] == b[10] && a[11] == b[11] ? \
			"the same clock and totals; edid-decode has a negative back porch, we cut the sync" : ""
	return ""
}

END {
	for (name in hex) {
		total++
		rule = verdict(name)
		if (rule == "") {
			print name ": we have " ours[name] "; edid-decode has " theirs[name, "preferred"]
			rule = "unexplained"
		}
		count[rule]++
	}
	for (rule in count)
		printf "%5d %s\n", count[rule], rule | "sort -rn"
	close("sort -rn")
	printf "%5d in all\n", total
	exit !total || ("unexplained" in count)
}
