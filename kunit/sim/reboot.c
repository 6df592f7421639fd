// SPDX-License-Identifier: GPL-2.0
/* The worst next boot: it powers the panel in the instant that the last driver has shut down. */

#include <linux/reboot.h>

#include "sim.h"

static int next_boot(struct sys_off_data *data)
{
	unsigned long levels = sim.checker.levels;
	char line[CHECKER_LINE_LEN];
	unsigned long broken;
	unsigned int rule;

	sim_power(true);
	broken = sim_verdict();
	for_each_set_bit(rule, &broken, RULE_COUNT) {
		checker_describe(&sim.checker, rule, line);
		pr_emerg("%s\n", line);
	}
	pr_emerg("next boot: times lit: %u, signals high: %d, rules broken: %d\n",
		 sim.checker.rises[SIG_LIGHT], (int)hweight_long(levels),
		 (int)hweight_long(broken));

	return NOTIFY_DONE;
}

int sim_watch_reboot(struct device *board)
{
	return devm_register_sys_off_handler(board, SYS_OFF_MODE_RESTART_PREPARE,
					     SYS_OFF_PRIO_DEFAULT, next_boot, NULL) ?:
	       devm_register_sys_off_handler(board, SYS_OFF_MODE_POWER_OFF_PREPARE,
					     SYS_OFF_PRIO_DEFAULT, next_boot, NULL);
}
