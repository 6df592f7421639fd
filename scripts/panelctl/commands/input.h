/* SPDX-License-Identifier: GPL-2.0 */
/* The input of identify and overlay, and the options that both have for it. */
#ifndef PANELCTL_COMMANDS_INPUT_H
#define PANELCTL_COMMANDS_INPUT_H

#include <getopt.h>

#include "decode/numbers.h"

/* getopt_long() returns this or more for the shared options. */
#define OPTION_INPUT	0x200

#define INPUT_USAGE \
	"INPUT is a file, or - for standard input, with one of:\n" \
	"  an EDID      binary, base64, or hex in any text: xxd, i2cdump, xrandr, a log\n" \
	"  a timing     a modeline, modetest, xrandr, a device tree (source or compiled),\n" \
	"               drm_display_mode or panel_desc, Allwinner fex, U-Boot's video\n" \
	"               mode, a Raspberry Pi's config.txt\n" \
	"or a panel of 'panelctl list', or, with --collection, a model number or an id\n" \
	"such as 'BOE 0x069c'. Leave it out to give a datasheet's numbers alone.\n" \
	"\n" \
	"  --collection PATH       a clone of linuxhw/EDID, or a table of names and hex\n" \
	"  --pick N                one of several matches, or of the input's panels\n" \
	"  --mode N                the input's Nth mode, in place of the native one\n" \
	"\n" \
	"These give a timing, or change the input's:\n" \
	"  --clock-khz N  --refresh HZ\n" \
	"  --hactive N  --hfront-porch N  --hsync-len N  --hback-porch N\n" \
	"  --hblank N  --htotal N  --hsync-active 0|1, and each with v for h\n" \
	"These give a datasheet's delays:\n" \
	"  --power-to-video-max-ms N  --hpd-reliable-delay-ms N  --hpd-absent-delay-ms N\n" \
	"  --power-to-light-ms N  --hpd-to-light-ms N  --video-to-light-ms N\n" \
	"  --dark-to-video-off-ms N  --video-off-to-power-off-ms N  --power-off-ms N\n" \
	"  --video-off-to-power-off-max-ms N  --backlight-step-ms N\n"

struct input_options {
	const char *collection;
	const char *pick;
	unsigned int mode;
	struct numbers numbers;
	struct delays delays;
};

/* Return: @own, which ends with an empty entry, and the shared options. */
const struct option *input_options_after(const struct option *own);

/* These return an exit code. */
int option_number(const char *name, unsigned int min, unsigned int max, unsigned int *value);
int input_read_option(int option, struct input_options *options);

/* What --pick can choose from. Without --verbose, only one for each link, resolution and depth. */
void print_choices(FILE *file, const struct panel_info *info);
void json_choices(const struct panel_info *info);

/* @names: the arguments that are no options. */
int input_load(char **names, const struct input_options *options, struct panel_info *info);

#endif
