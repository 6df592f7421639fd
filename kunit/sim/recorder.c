// SPDX-License-Identifier: GPL-2.0
/* A logic analyser on the panel's connector. Every edge goes to the checker as it comes. */

#include <linux/export.h>
#include <linux/math64.h>
#include <linux/mutex.h>
#include <linux/seq_file.h>

#include "sim.h"

/* Longer runs are still judged in full; only the picture stops here. */
#define TRACE_EDGES	4096

static const char * const signal_names[SIG_COUNT] = {
	"VDD", "HPD", "DDC", "VIDEO", "VLED", "PWM", "LED_EN", "LIGHT",
};

static DEFINE_MUTEX(trace_lock);
static unsigned int trace_length;
static struct {
	ktime_t at;
	unsigned long levels;
} trace[TRACE_EDGES];

static void store(ktime_t at)
{
	if (trace_length == TRACE_EDGES)
		return;

	trace[trace_length].at = at;
	trace[trace_length++].levels = sim.checker.levels;
}

void sim_recorder_reset(unsigned long levels)
{
	checker_init(&sim.checker, sim.sheet, levels);
	trace_length = 0;
	store(ktime_get_boottime());
}

void sim_record_at(ktime_t at, enum sim_signal signal, bool high)
{
	mutex_lock(&trace_lock);
	if (sim_high(signal) != high) {
		checker_edge(&sim.checker, at, signal, high);
		store(at);
	}
	mutex_unlock(&trace_lock);
}

void sim_record(enum sim_signal signal, bool high)
{
	sim.accesses++;

	/* HPD has no timer. If it has risen in the meantime, it goes in first. */
	sim_ready();
	sim_record_at(ktime_get_boottime(), signal, high);
}

/* Return: the rules broken so far, a bit each. */
unsigned long sim_verdict(void)
{
	mutex_lock(&trace_lock);
	checker_idle(&sim.checker, ktime_get_boottime());
	mutex_unlock(&trace_lock);

	return sim.checker.broken;
}
EXPORT_SYMBOL_GPL(sim_verdict);

static bool on_connector(enum sim_signal signal)
{
	return (signal != SIG_HPD || sim.sheet->link == SIM_EDP) &&
	       (signal != SIG_LED_EN || sim.sheet->has_led_enable);
}

/* A line for each level at the start and for each edge: microseconds, signal, level. */
int sim_show_trace(struct seq_file *s, void *unused)
{
	unsigned int i, signal;

	mutex_lock(&trace_lock);
	for (i = 0; i < trace_length; i++) {
		unsigned long changed = i ? trace[i].levels ^ trace[i - 1].levels : ~0UL;

		for_each_set_bit(signal, &changed, SIG_COUNT)
			if (on_connector(signal))
				seq_printf(s, "%lld %s %d\n",
					   ktime_us_delta(trace[i].at, trace[0].at),
					   signal_names[signal], !!(trace[i].levels & BIT(signal)));
	}
	mutex_unlock(&trace_lock);

	return 0;
}

int sim_show_report(struct seq_file *s, void *unused)
{
	unsigned long broken = sim_verdict();
	char line[CHECKER_LINE_LEN];
	int rule;

	seq_printf(s, "%-27s %-21s %s\n", "rule", "limit", "measured");
	for (rule = 0; rule < RULE_COUNT; rule++) {
		if (!sim.sheet->limits[rule].applies)
			continue;
		checker_describe(&sim.checker, rule, line);
		seq_printf(s, "%s\n", line);
	}
	seq_printf(s, "times lit: %u, rules broken: %lu\n", sim.checker.rises[SIG_LIGHT],
		   (unsigned long)hweight_long(broken));

	return 0;
}
