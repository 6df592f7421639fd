/* SPDX-License-Identifier: GPL-2.0 */
/* Run cpp on a user's C or device-tree source, without letting it read another file. */
#ifndef PANELCTL_CODE_H
#define PANELCTL_CODE_H

#include "base/base.h"

/**
 * struct code - preprocessed source
 * @text: what cpp made of it, or NULL
 * @fault: why there is no @text
 * @undefined: the macros that its conditions test and that it does not define, or NULL
 * @included: the first file other than a header that the source includes, or NULL
 */
struct code {
	const char *text;
	const char *fault;
	const char *undefined;
	const char *included;
};

/* @text may be a patch, which stands for its result. */
struct code code_preprocess(const char *text);

#endif
