# SPDX-License-Identifier: GPL-2.0
# Read dtc's source of a tree, and print its enabled devices, routes, clocks, pins and supplies,
# one to a line, in words that do not depend on phandles or on the names of the panel's own nodes.
# Set panel and host to their paths.

$NF == "{" {
	above[child = $1 == "/" ? "" : path "/" $1] = path
	nodes[++node_count] = path = child
}
$1 == "};" { path = above[path] }
/;$/ && $1 != "};" {
	name = $1
	sub(/;/, "", name)
	value = $0
	sub(/^[^=]*(= |$)/, "", value)
	gsub(/[<>";]|,( |$)/, " ", value)
	gsub(/^ +| +$/, "", value)
	gsub(/ +/, " ", value)
	properties[path] = properties[path] " " name
	tree[path, name] = value
	if (name == "phandle")
		by_phandle[value] = path
}

function get(node, name) { return (node, name) in tree ? tree[node, name] : "" }
function follow(node, name,  cells) { split(get(node, name), cells); return by_phandle[cells[1]] }
function is_below(node, top) { return top != "" && index(node "/", top "/") == 1 }

function number(hex,  i, n) {
	for (i = 3; i <= length(hex); i++)
		n = 16 * n + index("0123456789abcdef", substr(hex, i, 1)) - 1
	return n + 0
}

function is_enabled(node) {
	return node == "" || get(node, "status") ~ /^(okay|ok|)$/ && is_enabled(above[node])
}

# Fill list with "PATH ARGUMENT..." for each specifier of a property.
function specifiers(node, name, cells_name, list,  cells, count, at, n, left) {
	split("", list)
	count = split(get(node, name), cells)
	for (at = 1; at <= count;) {
		list[++n] = by_phandle[cells[at++]]
		for (left = list[n] ? number(get(list[n], cells_name)) : 0; left--;)
			list[n] = list[n] " " number(cells[at++])
	}
	return n
}

function gpio(node, name,  list) {
	return specifiers(node, name, "#gpio-cells", list) ? list[1] : ""
}

# A fixed regulator is known by its switch. The last cell of that does not count: a property does.
function supply(regulator,  pin) {
	pin = gpio(regulator, "gpio") gpio(regulator, "gpios")
	sub(/ [0-9]+$/, "", pin)
	if (pin)
		return "gpio " pin ((regulator, "enable-active-high") in tree ? " high" : " low")
	return regulator ~ /laptop/ || regulator == "" ? "no switch" : regulator
}

function port(end) { return is_below(end, panel) ? "panel" : above[end] }

# The rate depends on the mode, so it only counts that there is one.
function print_clocks(node,  clocks, parents, rates, count, i) {
	count = specifiers(node, "assigned-clocks", "#clock-cells", clocks)
	specifiers(node, "assigned-clock-parents", "#clock-cells", parents)
	split(get(node, "assigned-clock-rates"), rates)
	for (i = 1; i <= count; i++) {
		if (parents[i])
			print "clock", clocks[i], "runs from", parents[i]
		if (number(rates[i]))
			print "clock", clocks[i], "has a rate"
	}
}

# Pads and their functions, without pulls and drive strengths
function print_group(group,  cells, count, i) {
	count = split(get(group, "rockchip,pins"), cells)
	for (i = 1; i < count; i += 4)
		print "pin", number(cells[i]), number(cells[i + 1]), "function", number(cells[i + 2])
	count = split(get(group, "fsl,pins"), cells)
	for (i = 1; i < count; i += 6)
		print "pin", cells[i], "function", number(cells[i + 3]) % 16
	if (get(group, "pins"))
		print "pin", get(group, "pins"), "function", get(group, "function")
}

function print_pins(node,  groups, count, i) {
	count = get(node, "pinctrl-names") ~ /^unused/ ? 0 : split(get(node, "pinctrl-0"), groups)
	for (i = 1; i <= count; i++)
		print_group(by_phandle[groups[i]])
}

function print_panel(  backlight, pwm) {
	backlight = follow(panel, "backlight")
	print "panel vdd:", supply(follow(panel, "power-supply"))
	print "panel vled:", supply(follow(panel, "vled-supply") ? follow(panel, "vled-supply") : \
				    backlight ? follow(backlight, "power-supply") : "")
	print "panel led-enable:", gpio(panel, "led-enable-gpios") gpio(backlight, "enable-gpios")
	split(get(backlight, "pwms"), pwm)
	print "panel pwm:", by_phandle[pwm[1]], number(pwm[2]), number(pwm[4])
	return backlight
}

END {
	backlight = print_panel()
	for (n = 1; n <= node_count; n++) {
		if (!is_enabled(node = nodes[n]))
			continue
		print_clocks(node)
		print_pins(node)
		remote = follow(node, "remote-endpoint")
		if (remote && is_enabled(remote) && port(node) < port(remote))
			print "route", port(node), port(remote)
		if (is_below(node, panel) || node == backlight ||
		    get(node, "compatible") == "regulator-fixed")
			continue

		if (get(node, "compatible") || get(node, "status"))
			print "device", node
		count = split(properties[node], names)
		for (i = 1; i <= count; i++)
			if (names[i] ~ /-supply$/)
				print "supply", node, names[i], supply(follow(node, names[i]))
			else if (is_below(host, node) && names[i] !~ /^(#|phandle|pinctrl|assigned)/)
				print "property", node, names[i]
	}
}
