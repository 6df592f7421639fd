// SPDX-License-Identifier: GPL-2.0
/* The input of identify and overlay, and the options that both have for it. */

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/arena.h"
#include "base/output.h"
#include "decode/decode.h"
#include "decode/lookup.h"
#include "decode/model.h"
#include "input.h"
#include "read/file.h"
#include "read/text.h"

#define HOW_TO_COLLECT \
	"To look it up, run 'git clone --depth 1 https://github.com/linuxhw/EDID' and pass --collection EDID"

enum {
	OPTION_NUMBER = OPTION_INPUT,
	OPTION_DELAY = OPTION_NUMBER + NUMBER_COUNT,
	OPTION_COLLECTION = OPTION_DELAY + DELAY_COUNT,
	OPTION_PICK,
	OPTION_MODE,
	OPTION_END
};

static const char *option_name(int option)
{
	static const char * const names[] = { "collection", "pick", "mode" };

	if (option < OPTION_DELAY)
		return number_name(option - OPTION_NUMBER);
	if (option < OPTION_COLLECTION)
		return delay_rule(option - OPTION_DELAY)->name;
	return names[option - OPTION_COLLECTION];
}

const struct option *input_options_after(const struct option *own)
{
	struct option *all;
	size_t count = 0;

	while (own[count].name)
		count++;
	all = arena_alloc((count + OPTION_END - OPTION_INPUT + 1) * sizeof(*all));
	memcpy(all, own, count * sizeof(*all));
	for (int option = OPTION_INPUT; option < OPTION_END; option++)
		all[count++] = (struct option){ option_name(option), required_argument, NULL,
						option };
	return all;
}

int option_number(const char *name, unsigned int min, unsigned int max, unsigned int *value)
{
	unsigned long number;
	char *end;

	number = strtoul(optarg, &end, 10);
	if (!isdigit((u8)*optarg) || *end || number < min || number > max)
		return fail(EXIT_USAGE, "--%s takes a whole number from %u to %u, not '%s'",
			    name, min, max, optarg);

	*value = number;
	return EXIT_OK;
}

static int read_number(unsigned int index, struct numbers *numbers)
{
	const char *end = optarg;
	u64 millihz;

	numbers->has[index] = true;
	if (index == CLOCK_KHZ)
		return option_number("clock-khz", 1000, 4000000, &numbers->value[index]);
	if (index != REFRESH_MILLIHZ)
		return option_number(number_name(index), 0,
				     index % QUANTITIES == SYNC_HIGH ? 1 : 0xffff,
				     &numbers->value[index]);

	if (!text_decimal(&end, &millihz) || *end || millihz < 10000 || millihz > 1000000)
		return fail(EXIT_USAGE, "--refresh takes a rate from 10 to 1000 Hz, not '%s'",
			    optarg);
	numbers->value[index] = millihz;
	return EXIT_OK;
}

int input_read_option(int option, struct input_options *options)
{
	enum delay delay = option - OPTION_DELAY;

	switch (option) {
	case OPTION_COLLECTION:
		options->collection = optarg;
		return EXIT_OK;
	case OPTION_PICK:
		options->pick = optarg;
		return EXIT_OK;
	case OPTION_MODE:
		return option_number("mode", 1, EDID_MAX_MODES, &options->mode);
	case OPTION_DELAY ... OPTION_COLLECTION - 1:
		options->delays.has[delay] = true;
		return option_number(delay_rule(delay)->name, delay_rule(delay)->least_ms,
				     DELAY_MAX_MS, &options->delays.ms[delay]);
	default:
		return read_number(option - OPTION_NUMBER, &options->numbers);
	}
}

void print_choices(FILE *file, const struct panel_info *info)
{
	for (unsigned int i = 0; i < info->choice_count; i++)
		if (verbose || !info->choices[i].is_minor)
			print_safe(file, "%4u  %s\n      %s\n", i + 1, info->choices[i].name,
				   info->choices[i].summary);
}

void json_choices(const struct panel_info *info)
{
	json_array("matches");
	for (unsigned int i = 0; i < info->choice_count; i++) {
		json_object(NULL);
		json_int("pick", i + 1);
		json_string("name", info->choices[i].name);
		json_string("summary", info->choices[i].summary);
		json_end();
	}
	json_end();
}

static int ask_to_pick(const struct panel_info *info)
{
	print_safe(stderr, "panelctl: %s\n", info->fault);
	print_choices(stderr, info);
	if (!json_output)
		return EXIT_REFUSED;

	json_object(NULL);
	json_string("error", info->fault);
	json_int("exit_code", EXIT_REFUSED);
	json_choices(info);
	json_end();
	return EXIT_REFUSED;
}

static int look_up(const char *query, const struct input_options *options, struct panel_info *info)
{
	info_init(info, NULL);
	lookup_panel(options->collection, query, options->pick, info);
	if (info->mode_count)
		return EXIT_OK;
	return info->choice_count ? ask_to_pick(info) : fail(EXIT_INPUT, "%s", info->fault);
}

static int load_file(const char *path, const struct input_options *options,
		     struct panel_info *info)
{
	const char *name = strcmp(path, "-") ? path : "standard input", *id;
	struct buffer file;
	int error = file_read(path, &file);

	if (error == EFBIG)
		return fail(EXIT_INPUT, "%s: larger than %d MiB: pass only the part that matters",
			    name, INPUT_MAX_MIB);
	if (error)
		return fail(EXIT_INPUT, "%s: %s", name, strerror(error));

	id = decode_data((u8 *)file.data, file.size, &options->numbers, options->pick, info);
	if (id && options->collection)
		return look_up(id, options, info);
	if (id)
		return fail(EXIT_INPUT, "%s has no EDID or timing, only the id %s. " HOW_TO_COLLECT,
			    name, id);
	if (info->choice_count)
		return ask_to_pick(info);
	return info->mode_count ? EXIT_OK : fail(EXIT_INPUT, "%s: %s", name, info->fault);
}

static int load(const char *name, const struct input_options *options, struct panel_info *info)
{
	struct near_models near = { };
	const struct panel *panel;
	bool is_path;

	if (!name) {
		info_init(info, &options->numbers);
		numbers_add_mode(&options->numbers, info);
		return info->mode_count ? EXIT_OK : fail(EXIT_USAGE, "%s", info->fault);
	}

	is_path = !strcmp(name, "-") || !access(name, F_OK) || *name == '/' || *name == '.';
	panel = panel_by_name(name) ?: is_path || options->pick ? NULL : model_known(name);
	if (panel) {
		decode_known(panel, info);
		return EXIT_OK;
	}

	/* A label may read "H/W:0A", so a slash marks a path only where a model is not expected. */
	if (is_path || (strchr(name, '/') && !options->collection))
		return load_file(name, options, info);
	if (options->collection)
		return look_up(name, options, info);

	model_near_known(name, &near);
	return fail(EXIT_INPUT,
		    "'%s' is neither a file nor a panel of 'panelctl list'%s%s Is it %s model number? "
		    HOW_TO_COLLECT, name, near.count ? "; " : ".", model_suggestion(&near) ?: "",
		    near.count ? "another" : "a");
}

static int amend(const struct input_options *options, struct panel_info *info)
{
	struct laptop_panel_timing timing = *info_native(info);
	const char *fault = numbers_amend(&options->numbers, &timing, info);

	if (fault)
		return fail(EXIT_USAGE, "%s", fault);

	info_amend(info, &timing);
	return EXIT_OK;
}

int input_load(char **names, const struct input_options *options, struct panel_info *info)
{
	bool has_numbers = numbers_are_given(&options->numbers);
	char why[WHY_LEN];
	int code;

	if (names[0] ? !!names[1] : !has_numbers)
		return fail(EXIT_USAGE,
			    "name one input: a file, - for standard input, a panel or a model number; see --help");

	code = load(names[0], options, info);
	if (code)
		return code;

	if (options->mode > info->mode_count)
		return fail(EXIT_USAGE, "--mode %u: %s has %u", options->mode, info_origin(info),
			    info->mode_count);
	if (options->mode)
		info_prefer(info, options->mode - 1);
	info->is_users_choice = options->mode || has_numbers;

	if (has_numbers && names[0] && amend(options, info))
		return EXIT_USAGE;
	if (info->known && info->is_users_choice && info->preferred &&
	    !laptop_panel_accepts(&info->known->desc, info_native(info), why, sizeof(why)))
		return fail(EXIT_REFUSED, "the %s cannot take that timing: %s",
			    info->known->desc.name, why);
	return EXIT_OK;
}
