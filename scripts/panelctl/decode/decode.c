// SPDX-License-Identifier: GPL-2.0
/* From a file to what it tells of a panel. */

#include <errno.h>

#include "base/output.h"
#include "decode.h"
#include "edid.h"
#include "read/file.h"
#include "read/input.h"

bool decode_data(const u8 *data, size_t size, struct panel_info *info, char why[WHY_LEN])
{
	static struct dump edid;

	return input_find_edid(data, size, &edid, why) && edid_decode(&edid, info, why);
}

int decode_file(const char *path, struct panel_info *info)
{
	const char *name = strcmp(path, "-") ? path : "standard input";
	struct buffer file;
	char why[WHY_LEN];
	int error = file_read(path, &file);

	if (error == EFBIG)
		return fail(EXIT_INPUT, "%s: larger than %d MiB: pass only the part that matters",
			    name, INPUT_MAX_MIB);
	if (error)
		return fail(EXIT_INPUT, "%s: %s", name, strerror(error));
	if (!decode_data((u8 *)file.data, file.size, info, why))
		return fail(EXIT_INPUT, "%s: %s", name, why);

	return EXIT_OK;
}
