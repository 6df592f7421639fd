/* SPDX-License-Identifier: GPL-2.0 */
/* The checks that need only a tree, and no running board. */
#ifndef PANELCTL_LIMITS_H
#define PANELCTL_LIMITS_H

#include "decide/sites.h"
#include "doctor.h"

void check_link(struct patient *p);		/* link.c */
void check_route(struct patient *p);		/* route.c */
void check_timing(struct patient *p);		/* timing.c */
void check_foreign_timing(struct patient *p);	/* foreign.c */
void advise_foreign(struct patient *p);

/* host.c */
void check_host_settings(struct patient *p, const struct site *site);

/* clocks.c */
void check_clock(struct patient *p, const struct host *host, int node,
		 const struct laptop_panel_timing *timing);

static inline void note(struct patient *p, const char *link, enum verdict verdict,
			const char *detail)
{
	add_finding(&p->limits, link, verdict, detail, NULL);
}

static inline void broken(struct patient *p, const char *link, const char *detail,
			  const char *cure)
{
	add_finding(&p->limits, link, VERDICT_BROKEN, detail, cure);
}

/* An overlay that only amends a node does not show what else the node has. */
static inline bool is_amendment(const struct patient *p, int node)
{
	return tree_is_named(p->fdt, node, "__overlay__");
}

static inline void in_base_tree(struct patient *p, const char *link, const char *what)
{
	add_finding(&p->limits, link, VERDICT_UNKNOWN,
		    arena_text("%s is left to the base tree", what),
		    "apply the overlay with fdtoverlay, and check the result");
}

#endif
