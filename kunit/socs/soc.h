/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Real hosts: a SoC's own drivers run on plain RAM in place of their registers.
 * A model polls that RAM, answers the few bits that a driver waits for, and
 * reports what the driver has programmed.
 */
#ifndef SOC_H
#define SOC_H

#include <linux/io.h>
#include <linux/module.h>
#include <linux/of.h>

#include "../sim/sim.h"

#define SOC_DISPLAY_NODES	64

struct clk;

/**
 * struct soc_output - what the registers put on the cable to the panel, or to its bridge
 * @lp11: a DSI host drives its lanes
 * @video: video runs; the other fields count only then
 * @format: its timing, depth and lanes
 * @lane_kbps: the rate at which a DSI host's PLL runs each lane; a bridge needs it
 * @frame: physical address of the XRGB8888 picture
 * @pitch: bytes per line of that
 * @rgb565: the picture is RGB565 instead
 */
struct soc_output {
	bool lp11;
	bool video;
	struct video_format format;
	unsigned int lane_kbps;
	phys_addr_t frame;
	unsigned int pitch;
	bool rgb565;
};

/**
 * struct soc_model - the registers of one SoC
 * @init: find the registers and interrupts; may sleep
 * @release: optional: the timer now runs, so let the devices probe that need it; may sleep
 * @answer: called from the timer: set status bits and raise interrupts
 * @sample: called from the timer and before each edge of a pin: fill in @out, which starts zeroed
 * @describe: print what else the registers say about the link, as one line
 * @try_clock: do to the clocks what the host's drivers do for a mode of @khz, and return
 *	the kHz that the panel gets; may sleep
 *
 * @answer and @sample run with interrupts off.
 */
struct soc_model {
	int (*init)(void);
	int (*release)(void);
	void (*answer)(void);
	void (*sample)(struct soc_output *out);
	void (*describe)(struct seq_file *s);
	unsigned int (*try_clock)(unsigned int khz);
};

/* A block of registers, from a node of the tree */
struct soc_block {
	void __iomem *regs;
	unsigned int irq;	/* its first, or zero */
	ktime_t next_frame;
};

/* soc.c */
int soc_start(const struct soc_model *model);
void soc_sample(void);
void soc_cpu_is_busy(void);
int soc_find(struct soc_block *block, const char *compatible, unsigned int nth);
struct clk *soc_clock(const char *compatible, unsigned int nth, const char *name);
int soc_watch_clock(const char *compatible, unsigned int nth, const char *name, unsigned int *khz);
void soc_interrupt(const struct soc_block *block);
bool soc_frame_ends(struct soc_block *block, const struct video_format *format);

/* For a module that only starts one model. It has no exit, as the model runs for good. */
#define module_soc_model(model)			\
static int __init model##_module_init(void)	\
{						\
	return soc_start(&(model));		\
}						\
module_init(model##_module_init)

/* bridge.c */
extern struct device_node *soc_bridge_node;
int soc_fit_bridge(struct device_node *panel);
void soc_pass_bridge(struct soc_output *out);
void soc_show_bridge(struct seq_file *s);

/* Whether the DSI host is in use, by the panel or by a bridge. It holds from a model's init on. */
static inline bool soc_uses_dsi(void)
{
	return sim.sheet->link == SIM_DSI || sim.bridge;
}

/* probes.c */
int soc_attach_probes(struct device_node *panel);

/* clocks.c */
extern struct device_node *soc_display_nodes[SOC_DISPLAY_NODES];
int soc_watch_bystanders(struct device_node *panel);
void soc_show_bystanders(struct seq_file *s);

/* sweep.c */
void soc_offer_sweep(const struct soc_model *model);

static inline u32 soc_read(const struct soc_block *block, unsigned int offset)
{
	return readl_relaxed(block->regs + offset);
}

static inline void soc_write(const struct soc_block *block, unsigned int offset, u32 value)
{
	writel_relaxed(value, block->regs + offset);
}

static inline void soc_assign(const struct soc_block *block, unsigned int offset, u32 bits, bool on)
{
	soc_write(block, offset, (soc_read(block, offset) & ~bits) | (on ? bits : 0));
}

#endif
