// SPDX-License-Identifier: GPL-2.0
/*
 * The protocols' clock, in the kernel.
 */
#include <linux/delay.h>
#include <linux/export.h>
#include <linux/hrtimer.h>
#include <linux/sched.h>

#include "../protocol/clock.h"

/* ndelay() can fall short by two ticks of its counter: 19.2 MHz on a Raspberry Pi 3. */
#define COUNTER_SLIP_NS	105

u64 textlcd_now(void)
{
	return ktime_get_ns();
}
EXPORT_SYMBOL_GPL(textlcd_now);

/* No slack: a frame is some eighty of these in a row. Waiting for glass is not load. */
void textlcd_sleep_until(u64 deadline)
{
	ktime_t expires = ns_to_ktime(deadline);

	if (textlcd_now() >= deadline)
		return;

	do {
		set_current_state(TASK_IDLE);
	} while (schedule_hrtimeout(&expires, HRTIMER_MODE_ABS));
}
EXPORT_SYMBOL_GPL(textlcd_sleep_until);

void textlcd_spin(u32 ns)
{
	ndelay(ns + COUNTER_SLIP_NS);
}
