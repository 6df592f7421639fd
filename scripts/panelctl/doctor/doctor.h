/* SPDX-License-Identifier: GPL-2.0 */
/* What the stages of panelctl doctor share. */
#ifndef PANELCTL_DOCTOR_H
#define PANELCTL_DOCTOR_H

#include <libfdt.h>
#include <linux/kernel.h>

#include "panels.h"

#define LIVE_TREE	"/sys/firmware/devicetree/base"

/* What an overlay has in place of a phandle of the base tree. */
#define PHANDLE_OUTSIDE	0xffffffffu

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
struct patient {
	const void *fdt;
	int node;
	const char *path;
	const char *compatible;
	enum link link;
	const struct laptop_panel_desc *desc;
	bool generic;
	struct finding *chain;
	struct finding *limits;
	struct patient *next;
};

/* doctor-report.c. What it allocates stays until doctor_free(). */
void *doctor_alloc(size_t size);
__printf(1, 2) char *doctor_text(const char *format, ...);
void doctor_free(void);
struct finding *add_finding(struct finding **list, const char *link, enum verdict verdict,
			    const char *detail, const char *cure);
const struct finding *first_broken(const struct finding *list, const char *link);
int doctor_report(const struct patient *patients, bool live);

/* doctor-tree.c. A node is an offset, negative if there is none. */
int tree_from_file(const char *path, const void **fdt);
int tree_from_directory(const char *path, const void **fdt);
struct patient *tree_find_panels(const void *fdt);
const char *tree_path(const void *fdt, int node);
const char *tree_string(const void *fdt, int node, const char *name);
bool tree_has(const void *fdt, int node, const char *name);
bool tree_is_named(const void *fdt, int node, const char *name);
int tree_count(const void *fdt, int node, const char *name);
u32 tree_cell(const void *fdt, int node, const char *name, int index);
int tree_follow(const void *fdt, int node, const char *name);
int tree_disabled_at(const void *fdt, int node);
int tree_endpoints(const void *fdt, int node, int *endpoints, int max);
int tree_endpoint_owner(const void *fdt, int endpoint);

/* doctor-limits.c */
void check_limits(struct patient *patient);

/* doctor-system.c */
struct device {
	const char *node;	/* its path in the tree */
	const char *dir;
	const char *bus;
	const char *name;
	const char *driver;	/* NULL while unbound */
};

const char *sys_line(const char *dir, const char *file);
const char *sys_find_line(const char *path, const char *part);
const char *sys_node_of(const char *dir);
const struct device *sys_device(const char *node);
const char *sys_log(const char *part, int level);
const char *sys_log_obstacle(void);
const char *sys_debugfs(const char **cure);

/* doctor-chain.c */
void identify_patient(struct patient *patient);
void check_chain(struct patient *patient);

#endif
