// SPDX-License-Identifier: GPL-2.0
/* What the input tells of a panel. */

#include <stdarg.h>

#include "info.h"

const char *certainty_name(enum certainty certainty)
{
	return certainty == STATED ? "stated" : certainty == LIKELY ? "likely" : "unknown";
}

void info_note(struct panel_info *info, const char *format, ...)
{
	char note[WHY_LEN];
	va_list args;

	va_start(args, format);
	vsnprintf(note, sizeof(note), format, args);
	va_end(args);

	for (unsigned int i = 0; i < info->note_count; i++)
		if (!strcmp(info->notes[i], note))
			return;
	if (info->note_count < EDID_MAX_NOTES)
		memcpy(info->notes[info->note_count++], note, sizeof(note));
}
