// SPDX-License-Identifier: GPL-2.0
/* What a menu of 10,000 items costs, on a 20x4 on GPIO. */

#include <signal.h>
#include <stdlib.h>

#include "../lib/keypad.h"
#include "bench.h"

#define PAD		"/tmp/pad"
#define PRESSES		20
#define REST_MS		600000

static long wake_ups(struct job job)
{
	return atol(run("awk '/^voluntary/ { print $2 }' /proc/%d/status", job.pid).out);
}

/* Return: the ms from @start until the glass last changed, which must be to these rows. */
static double time_to_show(struct lcd *lcd, __u64 start, int chosen)
{
	int top = chosen < 4 ? 1 : chosen - 3;
	char *rows = "";

	for (int item = top; item < top + 4; item++)
		rows = text("%s%c%c is station %d\n", rows, item == chosen ? '>' : ' ',
			    'A' + item % 26, item);
	sleep_ms(500);
	if (!lcd_shows(lcd, rows))
		fail_test("the menu is wrong");
	return (lcd_glass(lcd).time_ns - start) / NS_PER_MS;
}

struct menu_costs menu_costs(void)
{
	struct lcd *lcd = LCD_START(.properties = LCD_NO_REPAIR);
	struct menu_costs costs = {};
	int pad = keypad_plug(PAD);
	struct job job;
	__u64 start;

	run("seq 10000 | awk '%s' >/tmp/items",
	    "{ printf \"%c is station %d\\n\", 65 + $1 % 26, $1 }");
	start = now_ns();
	job = job_start("exec lcdctl -d %s menu --input " PAD " </tmp/items", lcd->path);
	costs.start_ms = time_to_show(lcd, start, 1);

	for (int chosen = 2; chosen <= PRESSES; chosen++) {
		double ms;

		start = now_ns();
		keypad_press(pad, KEY_DOWN);
		ms = time_to_show(lcd, start, chosen);
		costs.press_ms = ms > costs.press_ms ? ms : costs.press_ms;
	}

	costs.wake_ups = -wake_ups(job);
	sleep_ms(REST_MS);
	costs.wake_ups += wake_ups(job);
	job_finish(job, SIGTERM);
	finish(lcd);
	return costs;
}
