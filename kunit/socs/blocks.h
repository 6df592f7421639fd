/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Blocks that several SoCs have. A SoC's model calls each one's init, answer,
 * sample and describe from its own. A transmitter's sample comes last, and is
 * told whether a display controller feeds it.
 */
#ifndef BLOCKS_H
#define BLOCKS_H

#include <linux/bits.h>

#include "soc.h"

/* vop.c: Rockchip's first display controller */
enum vop_output { VOP_TO_LVDS = BIT(12), VOP_TO_EDP = BIT(14), VOP_TO_DSI = BIT(15) };

struct vop {
	const char *compatible;
	unsigned int nth;
	unsigned int irq_status;	/* the register, and two of its bits */
	u32 irq_hold, irq_frame;

	struct soc_block block;
	unsigned int clock_khz;
};

int vop_init(struct vop *vop);
unsigned int vop_try_clock(const struct vop *vop, unsigned int khz);
void vop_answer(struct vop *vop);
bool vop_feeds(const struct vop *vop, enum vop_output output);
bool vop_sample(const struct vop *vop, enum vop_output output, struct soc_output *out);

/* vop2.c: its successor. An output has a bit that enables it, and some that select its port. */
struct vop2_output {
	u32 enable;
	u32 select;
	const char *ports;	/* a digit for each value of those bits, or a dash for none */
};

int vop2_init(const char *host, const struct vop2_output outputs[2]);
void vop2_answer(void);
bool vop2_feeds(void);
bool vop2_sample(struct soc_output *out);
unsigned int vop2_try_clock(unsigned int khz);

/* analogix.c: the Analogix eDP transmitter */
int analogix_init(const char *compatible, unsigned int nth);
void analogix_answer(bool fed);
void analogix_sample(struct soc_output *out, bool fed);
void analogix_describe(struct seq_file *s);

/* dw-dsi.c: the DesignWare DSI host */
int dw_dsi_init(const char *compatible, unsigned int nth);
int dw_dsi_init_at(void __iomem *regs);
void dw_dsi_answer(void);
void dw_dsi_sample(struct soc_output *out, bool fed);
void dw_dsi_describe(struct seq_file *s);

/* dw-dsi2.c: its successor, with its PHY */
int dw_dsi2_init(const char *host, const char *its_phy, unsigned int nth);
void dw_dsi2_answer(void);
void dw_dsi2_sample(struct soc_output *out, bool fed);
void dw_dsi2_describe(struct seq_file *s);

/* dsim.c: Samsung's DSI host */
int dsim_init(const char *compatible);
void dsim_answer(void);
void dsim_sample(struct soc_output *out, bool fed);
void dsim_describe(struct seq_file *s);

/* lcdif.c: NXP's LCDIF, and the LDB behind it, whose registers each SoC has in another place */
struct ldb_state {
	u32 control;
	bool pads_on[2];	/* of each channel */
	unsigned int pixel_hz, serial_hz;
};

int lcdif_init(const char *compatible, unsigned int nth);
void lcdif_answer(unsigned int pixel_hz);
bool lcdif_sample(struct soc_output *out, unsigned int pixel_hz);
void ldb_sample(struct ldb_state ldb, struct soc_output *out, bool fed);
void ldb_describe(struct ldb_state ldb, struct seq_file *s);

/* lvds-encoder.c: an LVDS transmitter on GPIO 0 to 25 of a Raspberry Pi */
#define DPI_WIRED_PADS	(GENMASK(25, 20) | GENMASK(17, 12) | GENMASK(9, 0))

struct parallel_bus {
	u32 red, green, blue;	/* the data lines that have the top six bits of each */
	u32 pads;		/* those of DPI_WIRED_PADS that have the DPI function */
	bool changes_on_falling_edge;
	bool de_low;
};

void lvds_encoder_set_pin(bool high);
bool lvds_encoder_is_locking(void);
void lvds_encoder_sample(struct soc_output *out, const struct parallel_bus *bus, bool fed);

/* imx8m.c: the clocks and PWMs of the i.MX8M family */
int imx8m_init(const char *clock_controller);
void imx8m_answer(void);
unsigned int imx8m_root_hz(unsigned int offset, unsigned int video_pll);

#endif
