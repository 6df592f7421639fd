/* SPDX-License-Identifier: GPL-2.0 */
/* What the files of this stage share. */
#ifndef PANELCTL_SOURCE_H
#define PANELCTL_SOURCE_H

#include "overlay.h"
#include "wire/wire.h"

/* tidy.c */
void write_tidy(FILE *out, const char *text);

/* labels.c */
const char *without_overlay_labels(const char *preprocessed);

/* side-effects.c */
void check_side_effects(const struct node *before, const struct node *after,
			struct findings *found);

/* stock.c */
void write_stock_properties(FILE *out, const struct plan *plan);
void write_stock_delays(FILE *out, const struct plan *plan);
char **stock_unkept_rules(const struct plan *plan, const struct node *panel);

/* source.c */
const char *fragment_source(const struct plan *plan, const struct edits *edits);
struct buffer final_source(const struct plan *plan, const char *preprocessed,
			   const struct findings *found);

/* compile.c */
const struct node *overlay_compile(const struct plan *plan, const struct edits *edits,
				   struct buffer *source, struct findings *found);

/* properties.c */
struct subject;
void check_properties(const struct plan *plan, const struct subject *panels,
		      struct findings *found);

#endif
