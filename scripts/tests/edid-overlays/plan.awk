# SPDX-License-Identifier: GPL-2.0
# Give each EDID a board and flags, in rotation. Prints name, hex, board, link, mapping and
# channels, with - for a flag that is left out. Most get what a user would pass; a few get no
# flag, or any board. Where the EDID states no link, the link is the check's choice.

BEGIN {
	split("imx8mp-evk imx6q-sabrelite rpi5 rpi-cm4 rockpro64", boards)
	split("jeida-18 jeida-24 vesa-24", mappings)
}

{
	decode($2)
	link = mapping = channels = "-"
	if (!states_edp && NR % 23)
		link = width > 1920 || NR % 7 == 0 ? "edp" : "lvds"
	if (link == "lvds" && NR % 19)
		mapping = mappings[1 + NR % 3]
	if (link == "lvds" && NR % 11)
		channels = khz > 85000 ? 2 : 1

	if (NR % 17 == 0)
		board = boards[1 + NR % 5]
	else if (link == "lvds")
		board = boards[channels == 2 && NR % 5 ? 1 : 1 + NR % 4]
	else
		board = boards[3 + NR % 3]
	print $1, $2, board, link, mapping, channels
}
