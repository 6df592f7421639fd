/* SPDX-License-Identifier: GPL-2.0 */
/* What the stages of panelctl doctor share. */
#ifndef PANELCTL_DOCTOR_H
#define PANELCTL_DOCTOR_H

#include "base/arena.h"
#include "base/panels.h"
#include "read/file.h"
#include "read/tree.h"

#define REWRITE		"write the tree again with panelctl overlay"

enum verdict {
	VERDICT_OK,
	VERDICT_WARNING,
	VERDICT_UNKNOWN,
	VERDICT_BROKEN,
};

struct finding {
	const char *link;
	enum verdict verdict;
	const char *detail;
	const char *cure;	/* may be NULL */
	const char *kernel;	/* the kernel's own words; may be NULL */
	struct finding *next;
};

/* A panel's node, and what was found out about it. */
struct panel_node {
	const void *fdt;
	const char *lacking;	/* the drivers that check_kernel() has missed; may be NULL */
	int node;
	const char *path;
	const char *compatible;
	enum link link;
	const struct laptop_panel_desc *desc;
	bool generic;
	bool is_foreign;	/* meant for another driver */
	bool is_stock;		/* likewise, but written by --stock-driver */
	bool is_bare_timing;	/* the node is a host's, with a timing and no panel */
	struct finding *chain;
	struct finding *limits;
	struct panel_node *next;
};

/* report.c */
struct finding *add_finding(struct finding **list, const char *link, enum verdict verdict,
			    const char *detail, const char *cure);
const struct finding *first_broken(const struct finding *list, const char *link);
int doctor_report(const struct panel_node *panels, bool live);

/* find.c */
struct panel_node *find_panel_nodes(const void *fdt);

/* overlay.c. If the overlay applies to @base, which may be NULL, *@fdt becomes the result. */
struct finding *check_overlay(const void **fdt, const void *base);

/* speed.c */
void check_speed(struct panel_node *panel, const char *connector);

/* kernel.c */
/* In a kernel's module directory: the drivers that setup has built from its source */
#define ADDED_DIR	"updates/laptop-panels"
/* Likewise; our modules were built for other helpers than the kernel has now. */
#define REBUILD_MARK	"laptop-panels.rebuild"

const char *lacking_drivers(const void *fdt, const char *release);
const char *drivers_of(const void *fdt, int node);
bool kernel_has_our_module(const char *release, enum link link);
void check_kernel(struct panel_node *panel, const char *release);

/* next-boot.c */
enum outcome {
	OUTCOME_UNKNOWN,
	OUTCOME_NO_BOOT,
	OUTCOME_NO_PANEL,
	OUTCOME_NO_DRIVER,	/* which takes the other outputs with it */
	OUTCOME_BAD_PANEL,
	OUTCOME_PANEL,
};

struct outlook {
	enum outcome outcome;
	const char *detail;	/* the cause, or the panel's name */
	const char *cure;	/* may be NULL */
	bool is_stock;		/* the panel does without our modules */
	bool lacks_modules;	/* it needs them, and the kernel has none */
};

struct boot_entry;

struct outlook tree_outlook(const void *fdt, const char *release);
struct outlook entry_outlook(const struct boot_entry *entry);
const char *outlook_text(struct outlook outlook);
bool check_next_boot(struct finding **list);

/* limits.c */
void check_limits(struct panel_node *panel);

/* system.c */
struct device {
	const char *node;	/* its path in the tree */
	const char *dir;
	const char *bus;
	const char *name;
	const char *driver;	/* NULL while unbound */
};

const char *sys_line(const char *dir, const char *file);
const char *sys_node_of(const char *dir);
const struct device *sys_device(const char *node);
const char *sys_log(const char *part, int level);
const char *sys_log_obstacle(void);
const char *sys_debugfs(const char **cure);

/* running.c */
void identify_node(struct panel_node *panel);
void check_running(struct panel_node *panel);

#endif
