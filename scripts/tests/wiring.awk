# SPDX-License-Identifier: GPL-2.0
# Read a tree as dtc prints it, and name the faults of wiring that dt-schema cannot see:
# a pad, GPIO or PWM with two owners, a link that leads one way, a supplier that is off.

function enabled(path) {
	for (; path != ""; sub(/\/[^\/]*$/, "", path))
		if ((path, "status") in value && value[path, "status"] != "okay")
			return 0
	return 1
}

function claim(what, path) {
	if (what in owner && owner[what] != path)
		print what " has two owners: " owner[what] " and " path
	owner[what] = path
}

function decimal(hex,    i, n) {
	for (i = 3; i <= length(hex); i++)
		n = n * 16 + index("0123456789abcdef", substr(hex, i, 1)) - 1
	return n
}

# A Raspberry Pi 5 has several pin controllers, and each counts from gpio0.
function controller(group) {
	while (group != "" && !((group, "compatible") in value))
		sub(/\/[^\/]*$/, "", group)
	return group
}

function claim_pads(group, path,    cell, n, i) {
	n = split(value[group, "rockchip,pins"], cell)
	for (i = 1; i < n; i += 4)
		claim("pad " cell[i] " " cell[i + 1], path)
	n = split(value[group, "fsl,pins"], cell)
	for (i = 1; i < n; i += 6)
		claim("pad " cell[i], path)
	n = split(value[group, "pinctrl-single,pins"], cell)
	for (i = 1; i < n; i += 2)
		claim("pad " cell[i] " of " substr(group, 1, match(group, /\/[^\/]*$/)), path)
	n = split(value[group, "brcm,pins"], cell)
	for (i = 1; i <= n; i++)
		claim("pad gpio" decimal(cell[i]) " of " controller(group), path)
	n = split(value[group, "pins"], cell, /, |\\0/)
	for (i = 1; i <= n; i++)
		claim("pad " cell[i] " of " controller(group), path)
}

function needs(path, supplier) {
	if (supplier == "" || !enabled(supplier))
		print path " needs a node that is off or missing: " supplier
}

/ \{$/ {
	here = $1 == "/" ? "" : here "/" $1
	next
}

/^\t*\};$/ {
	sub(/\/[^\/]*$/, "", here)
	next
}

$2 == "=" && here !~ /^\/__/ {
	text = $0
	sub(/^[^=]*= /, "", text)
	gsub(/[<>";]/, "", text)
	value[here, $1] = text
	paths[++count] = here
	names[count] = $1
	if ($1 == "phandle")
		node[text] = here
}

END {
	for (p = 1; p <= count; p++) {
		path = paths[p]
		name = names[p]
		if (!enabled(path))
			continue
		cells = split(value[path, name], word)
		target = node[word[1]]

		if (name == "pinctrl-0" && value[path, "pinctrl-names"] ~ /^default/)
			for (w = 1; w <= cells; w++)
				claim_pads(node[word[w]], path)
		if (name ~ /(^|-)gpios?$|^pwms$/ && target != "") {
			claim("line " word[2] " of " target, path)
			needs(path, target)
		}
		if (name ~ /-supply$|^backlight$/)
			needs(path, target)
		if (name == "remote-endpoint" && path ~ /panel/) {
			needs(path, target)
			if (node[value[target, name]] != path)
				print path " leads to " target ", which does not lead back"
		}
	}
}
