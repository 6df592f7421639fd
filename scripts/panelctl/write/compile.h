/* SPDX-License-Identifier: GPL-2.0 */
/* Compile an overlay from the fragments and a plan. */
#ifndef PANELCTL_COMPILE_H
#define PANELCTL_COMPILE_H

#include "decide/plan.h"
#include "read/file.h"

/* Returns an exit code. */
int overlay_compile(const struct overlay_request *request, const struct overlay_plan *plan,
		    struct buffer *source, struct buffer *blob);

#endif
