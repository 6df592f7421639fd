/* SPDX-License-Identifier: GPL-2.0 */
/* The commands of panelctl. */
#ifndef PANELCTL_COMMANDS_H
#define PANELCTL_COMMANDS_H

/* argv[0] is the command's name. Each parses its own options, and returns an exit code. */
int list_command(int argc, char **argv);
int identify_command(int argc, char **argv);
int overlay_command(int argc, char **argv);
int doctor_command(int argc, char **argv);
int boot_command(int argc, char **argv);
int setup_command(int argc, char **argv);

/* Print what boots, as panelctl boot does. Returns its exit code. */
int boot_report(void);

struct input_options;
struct overlay_request;

/* Read and check them. The input's name follows at optind. */
int overlay_read_options(int argc, char **argv, struct overlay_request *request,
			 struct input_options *input);

#endif
