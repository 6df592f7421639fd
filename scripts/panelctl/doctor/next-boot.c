// SPDX-License-Identifier: GPL-2.0
/* Whether the next boot has the panel. */

#include "boot/boot.h"
#include "doctor.h"

struct outlook tree_outlook(const void *fdt, const char *release)
{
	struct panel_node *panels = fdt ? find_panel_nodes(fdt) : NULL;
	const struct finding *fault = NULL;

	if (!panels || (panels->is_foreign && !panels->is_stock) ||
	    !tree_is_enabled(fdt, panels->node))
		return (struct outlook){ OUTCOME_NO_PANEL, NULL, NULL };

	for (struct panel_node *p = panels; p; p = p->next) {
		check_kernel(p, release);
		fault = first_broken(p->limits, NULL);
		if (fault)
			return (struct outlook){
				OUTCOME_NO_DRIVER, fault->detail, fault->cure, p->is_stock,
				!p->is_stock && !kernel_has_our_module(release, p->link) };
	}
	for (struct panel_node *p = panels; p; p = p->next) {
		check_limits(p);
		fault = first_broken(p->limits, NULL);
		if (fault)
			return (struct outlook){ OUTCOME_BAD_PANEL, fault->detail, fault->cure,
						 p->is_stock };
	}
	return (struct outlook){
		OUTCOME_PANEL, !panels->is_stock ? panels->desc->name :
		arena_text("on the kernel's own %s", panels->compatible), NULL, panels->is_stock };
}

struct outlook entry_outlook(const struct boot_entry *entry)
{
	struct outlook outlook;

	if (entry->fault)
		return (struct outlook){ OUTCOME_NO_BOOT, entry->fault, NULL };
	if (entry->doubt)
		return (struct outlook){ OUTCOME_UNKNOWN, entry->doubt, NULL };

	outlook = tree_outlook(entry->fdt, entry->release);
	if (outlook.outcome == OUTCOME_PANEL && entry->label_line && entry->overlays &&
	    tree_outlook(boot_load_tree(entry->tree), entry->release).outcome != OUTCOME_PANEL)
		return (struct outlook){ OUTCOME_UNKNOWN,
			"it has the panel only if this U-Boot applies fdtoverlays", NULL };
	return outlook;
}

/* Return: the rest of a sentence that starts with "The next boot". */
const char *outlook_text(struct outlook outlook)
{
	static const char * const starts[] = {
		[OUTCOME_UNKNOWN] = "is not known",
		[OUTCOME_NO_BOOT] = "fails",
		[OUTCOME_NO_PANEL] = "has no panel for these drivers",
		[OUTCOME_NO_DRIVER] = "may show nothing, on HDMI either",
		[OUTCOME_BAD_PANEL] = "has a panel that cannot work",
		[OUTCOME_PANEL] = "has the panel",
	};

	return arena_text("%s%s%s", starts[outlook.outcome], outlook.detail ? ": " : "",
			  outlook.detail ?: "");
}

/* A system that is not recognised gets no finding. Return: whether it has the panel. */
bool check_next_boot(struct finding **list)
{
	static const enum verdict verdicts[] = {
		[OUTCOME_UNKNOWN] = VERDICT_UNKNOWN,
		[OUTCOME_NO_BOOT] = VERDICT_BROKEN,
		[OUTCOME_NO_PANEL] = VERDICT_WARNING,
		[OUTCOME_NO_DRIVER] = VERDICT_BROKEN,
		[OUTCOME_BAD_PANEL] = VERDICT_BROKEN,
		[OUTCOME_PANEL] = VERDICT_OK,
	};
	const struct boot *boot = boot_read();
	struct outlook outlook = entry_outlook(boot->entries);

	if (boot->system == BOOT_UNKNOWN)
		return false;

	add_finding(list, "next boot", verdicts[outlook.outcome],
		    arena_text("the next boot %s", outlook_text(outlook)),
		    outlook.outcome == OUTCOME_PANEL ? NULL :
		    outlook.cure ?: "laptop-panels-setup --status shows what boots");
	return outlook.outcome == OUTCOME_PANEL;
}
