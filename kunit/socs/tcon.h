/* SPDX-License-Identifier: GPL-2.0 */
/* Channel 0 of Allwinner's timing controller, which sends parallel RGB or LVDS, or feeds DSI. */
#ifndef TCON_H
#define TCON_H

#include "soc.h"

/* The functions of port D's pads */
enum tcon_pads {
	TCON_PADS_RGB = 2,
	TCON_PADS_LVDS = 3,
};

/* The registers, for what only one SoC has */
extern struct soc_block tcon;

int tcon_init(const char *compatible, const char *pin_controller);
bool tcon_runs(void);
unsigned int tcon_module_khz(void);
unsigned int tcon_divider(void);
struct video_format tcon_timing(void);
bool tcon_drives_pads(unsigned int first, unsigned int count, enum tcon_pads function);
void tcon_count_frames(const struct video_format *format);
unsigned int tcon_try_clock(unsigned int khz, unsigned int least, unsigned int most);

/* The LVDS transmitter */
void tcon_lvds_init(unsigned int first_pad, unsigned int (*serial_khz)(void));
void tcon_lvds_answer(void);
void tcon_lvds_sample(struct soc_output *out);
bool tcon_lvds_phy_drives(unsigned int lanes);
void tcon_lvds_describe(struct seq_file *s);
unsigned int tcon_lvds_try_clock(unsigned int khz);

#endif
