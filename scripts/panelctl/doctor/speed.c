// SPDX-License-Identifier: GPL-2.0
/* Point out a running panel that could wake sooner with the delays that mainline has for it. */

#include "decide/mainline.h"
#include "doctor.h"
#include "read/dumps.h"

void check_speed(struct panel_node *p, const char *connector)
{
	const char *path = arena_text("%s/edid", connector);
	const char *property = delay_rule(VIDEO_TO_LIGHT)->name;
	struct delays listed = { };
	struct laptop_panel_id id;
	struct buffer edid;
	u32 ms;

	if (p->desc != &panel_generic(LINK_EDP)->desc || file_read(path, &edid) ||
	    edid.size < EDID_BLOCK_LEN)
		return;

	laptop_panel_read_id((u8 *)edid.data, &id);
	ms = tree_has(p->fdt, p->node, property) ? tree_cell(p->fdt, p->node, property, 0) :
						   p->desc->delays.video_to_light_ms;
	if (!mainline_delays(&id, &listed) || listed.ms[VIDEO_TO_LIGHT] >= ms)
		return;

	add_finding(&p->chain, "speed", VERDICT_WARNING,
		    arena_text("it could wake sooner: %u ms to light, not %u ms, for %s 0x%04x",
			       listed.ms[VIDEO_TO_LIGHT], ms, id.vendor, id.product),
		    arena_text("panelctl overlay writes panel-edp's delays; give it %s",
			       path));
}
