/* SPDX-License-Identifier: GPL-2.0 */
/* Compare the model number on a label with the texts of an EDID. */
#ifndef PANELCTL_MODEL_H
#define PANELCTL_MODEL_H

#include "base/panels.h"

#define MODEL_LEN	64

/* How well a text matches. One that is a short part of the label scores its length. */
#define SCORE_FAMILY	40	/* the label is a part of it */
#define SCORE_WHOLE	50	/* plus its length: the label has it, and other words */
#define SCORE_EXACT	100

/* The names that are fewest edits from a label's */
struct near_models {
	char model[MODEL_LEN];	/* its longest word, normalised */
	enum link link;		/* that it tells */
	char names[3][MODEL_LEN];
	unsigned int count;
	unsigned int distance;
};

/* Labels and EDIDs differ in case, spaces and punctuation. @out holds MODEL_LEN. */
void model_normalise(const char *text, char *out);

/* Return: the panel of the drivers' table whose whole model number the label has, or NULL. */
const struct panel *model_known(const char *label);

/* Start @near, which is zeroed, with the panels of that table. */
void model_near_known(const char *label, struct near_models *near);

/* Return: "did you mean ...?", or NULL. */
const char *model_suggestion(const struct near_models *near);

/* @model is normalised. Return: the best score of the EDID's texts. @near may be NULL. */
int model_score(const char *model, const u8 *edid, struct near_models *near);

#endif
