/* SPDX-License-Identifier: GPL-2.0 */
/* What the commands of panelctl share. */
#ifndef PANELCTL_H
#define PANELCTL_H

enum exit_code {
	EXIT_OK,
	EXIT_REFUSED,	/* sound input, but the pair cannot work or the doctor found a fault */
	EXIT_USAGE,
	EXIT_INPUT,	/* a file cannot be read or written, or is not what it should be */
};

#define WHY_LEN	256

/* argv[0] is the command's name. Each reads its own options, --json and --help among them. */
int list_command(int argc, char **argv);
int identify_command(int argc, char **argv);
int overlay_command(int argc, char **argv);
int doctor_command(int argc, char **argv);

#endif
