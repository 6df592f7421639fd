// SPDX-License-Identifier: GPL-2.0
/* What the models share: the timer that runs them, and the way from their output to the checker. */

#include <linux/bug.h>
#include <linux/clk.h>
#include <linux/container_of.h>
#include <linux/err.h>
#include <linux/errno.h>
#include <linux/hrtimer.h>
#include <linux/interrupt.h>
#include <linux/io.h>
#include <linux/irqflags.h>
#include <linux/ktime.h>
#include <linux/math.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/notifier.h>
#include <linux/of.h>
#include <linux/of_address.h>
#include <linux/of_irq.h>
#include <linux/printk.h>
#include <linux/sched.h>
#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "../sim/compat.h"
#include "blocks.h"
#include "soc.h"

/* The resolution of the video edges. A timer interrupt costs far more under KASAN and lockdep. */
#define POLL_US		(IS_ENABLED(CONFIG_KASAN) ? 1000 : 100)

/* Registers do not change while the CPU idles, so the timer then has only frames to count. */
#define IDLE_POLL_US	2000
#define IDLE_AFTER	3U

static unsigned int idle_polls;
static const struct soc_model *model;
static struct soc_output output;
static struct hrtimer timer;

/* Record what has changed on the cable. The guest has one CPU. */
void soc_sample(void)
{
	struct soc_output now = { };
	unsigned long flags;

	local_irq_save(flags);
	model->sample(&now);
	if (sim.bridge)
		soc_pass_bridge(&now);
	if (now.lp11 && !output.lp11)
		sim_record(SIG_LP11, true);
	if (now.video && (!output.video || memcmp(&now.format, &sim.format, sizeof(sim.format)))) {
		sim.format = now.format;
		checker_format(&sim.checker, &sim.format);
	}
	if (now.video != output.video)
		sim_record(SIG_VIDEO, now.video);
	if (!now.lp11 && output.lp11)
		sim_record(SIG_LP11, false);
	output = now;
	local_irq_restore(flags);
}

static enum hrtimer_restart poll(struct hrtimer *unused)
{
	model->answer();
	soc_sample();
	if (is_idle_task(current) && !lvds_encoder_is_locking())
		idle_polls = min(idle_polls + 1, IDLE_AFTER);
	else
		idle_polls = 0;
	hrtimer_forward_now(&timer, NSEC_PER_USEC *
			    (idle_polls < IDLE_AFTER ? POLL_US : IDLE_POLL_US));

	return HRTIMER_RESTART;
}

/* Called at each context switch. */
void soc_cpu_is_busy(void)
{
	if (idle_polls == IDLE_AFTER)
		hrtimer_start(&timer, POLL_US * NSEC_PER_USEC, HRTIMER_MODE_REL);
	idle_polls = 0;
}

static int show_host(struct seq_file *s)
{
	const struct video_format *f = &output.format;

	if (!output.video)
		return -ENODATA;

	seq_printf(s, "registers: %ux%u, %u kHz, total %u x %u, %u bits per pixel, %u lanes\n",
		   f->hactive, f->vactive, f->clock_khz, f->htotal, f->vtotal, f->bits_per_pixel,
		   f->lanes);
	if (sim.bridge)
		soc_show_bridge(s);
	seq_puts(s, "link: ");
	model->describe(s);
	soc_show_bystanders(s);

	return 0;
}

static int put_rgb565(struct seq_file *s, const void *pixels)
{
	unsigned int i, count = output.pitch / sizeof(u16) * sim.format.vactive;
	u32 *wide = kvmalloc_array(count, sizeof(*wide), GFP_KERNEL);
	const u16 *narrow = pixels;

	if (!wide)
		return -ENOMEM;

	for (i = 0; i < count; i++)
		wide[i] = (narrow[i] & 0xf800) << 8 | (narrow[i] & 0x07e0) << 5 |
			  (narrow[i] & 0x001f) << 3;
	sim_put_picture(s, (u8 *)wide, 2 * output.pitch);
	kvfree(wide);

	return 0;
}

static int show_frame(struct seq_file *s)
{
	void *pixels = memremap(output.frame, output.pitch * sim.format.vactive + PAGE_SIZE,
				MEMREMAP_WB);
	int ret = 0;

	if (!pixels)
		return -ENODATA;

	if (output.rgb565)
		ret = put_rgb565(s, pixels);
	else
		sim_put_picture(s, pixels, output.pitch);
	memunmap(pixels);

	return ret;
}

static struct device_node *find_enabled_with(const char *property)
{
	struct device_node *np;

	for_each_node_with_property(np, property)
		if (of_device_is_available(np))
			break;

	return np;
}

/* Run @new until the kernel ends. Call it before the host's drivers are loaded. */
int soc_start(const struct soc_model *new)
{
	struct device_node *panel = find_enabled_with("vled-supply") ?:
				    find_enabled_with("backlight");
	int ret = sim.sheet && panel ? soc_fit_bridge(panel) ?: new->init() : -ENODEV;

	if (ret)
		return ret;

	model = new;
	ret = soc_attach_probes(panel);
	if (ret)
		return ret;

	soc_offer_sweep(model);
	sim.show_host = show_host;
	sim.show_frame = show_frame;
	laptop_panel_hrtimer_setup(&timer, poll, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
	hrtimer_start(&timer, 0, HRTIMER_MODE_REL);

	return (model->release ? model->release() : 0) ?: soc_watch_bystanders(panel);
}
EXPORT_SYMBOL_GPL(soc_start);

static struct device_node *find_node(const char *compatible, unsigned int nth)
{
	struct device_node *np;

	for_each_compatible_node(np, NULL, compatible)
		if (!nth--)
			return np;

	pr_err("panel-sim: the tree has too few nodes that are compatible with %s\n", compatible);
	return NULL;
}

/* Map the registers and the interrupt of the @nth node with @compatible, counted from zero. */
int soc_find(struct soc_block *block, const char *compatible, unsigned int nth)
{
	struct device_node *np = find_node(compatible, nth);

	if (!np)
		return -ENODEV;

	block->regs = of_iomap(np, 0);
	block->irq = irq_of_parse_and_map(np, 0);
	of_node_put(np);

	return block->regs ? 0 : -ENOMEM;
}
EXPORT_SYMBOL_GPL(soc_find);

/* Return: a clock of the @nth such node, by its name there. */
struct clk *soc_clock(const char *compatible, unsigned int nth, const char *name)
{
	struct device_node *np = find_node(compatible, nth);
	struct clk *clk = np ? of_clk_get_by_name(np, name) : ERR_PTR(-ENODEV);

	of_node_put(np);
	return clk;
}
EXPORT_SYMBOL_GPL(soc_clock);

struct clock_watch {
	struct notifier_block notifier;
	unsigned int *khz;
};

/* Before the change: RAM lacks write masks, so a rate that is read back after it may be wrong. */
static int clock_changes(struct notifier_block *notifier, unsigned long event, void *data)
{
	struct clock_watch *watch = container_of(notifier, struct clock_watch, notifier);
	struct clk_notifier_data *change = data;

	if (event == PRE_RATE_CHANGE)
		*watch->khz = DIV_ROUND_CLOSEST(change->new_rate, 1000);

	return NOTIFY_OK;
}

/* Keep @khz at the rate that the SoC's clock driver gives a clock of the @nth such node. */
int soc_watch_clock(const char *compatible, unsigned int nth, const char *name, unsigned int *khz)
{
	struct clk *clk = soc_clock(compatible, nth, name);
	struct clock_watch *watch;

	if (IS_ERR(clk))
		return PTR_ERR(clk);

	watch = kzalloc(sizeof(*watch), GFP_KERNEL);
	if (!watch)
		return -ENOMEM;

	*khz = DIV_ROUND_CLOSEST(clk_get_rate(clk), 1000);
	watch->khz = khz;
	watch->notifier.notifier_call = clock_changes;

	return clk_notifier_register(clk, &watch->notifier);
}
EXPORT_SYMBOL_GPL(soc_watch_clock);

/* The handler runs when the timer returns, so the next poll may clear the status bit. */
void soc_interrupt(const struct soc_block *block)
{
	WARN_ON_ONCE(irq_set_irqchip_state(block->irq, IRQCHIP_STATE_PENDING, true));
}
EXPORT_SYMBOL_GPL(soc_interrupt);

/* Return: true once per frame of @format. Pass NULL while the block scans nothing out. */
bool soc_frame_ends(struct soc_block *block, const struct video_format *format)
{
	ktime_t now = ktime_get();
	bool running = block->next_frame;

	if (!format || !format->clock_khz) {
		block->next_frame = 0;
		return false;
	}
	if (now < block->next_frame)
		return false;

	block->next_frame = now + div_u64((u64)format->htotal * format->vtotal * NSEC_PER_MSEC,
					  format->clock_khz);
	return running;
}
EXPORT_SYMBOL_GPL(soc_frame_ends);
