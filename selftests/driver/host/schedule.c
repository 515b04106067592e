// SPDX-License-Identifier: GPL-2.0
/* The cases of schedule.sh. The argument names one, and the clock moves only when a case says. */
#include <assert.h>
#include <linux/jiffies.h>

#include "core/schedule.h"
#include "protocol/clock.h"

#define MS	1000000ULL

static struct textlcd_schedule schedule = { .content_due = U64_MAX };
static u64 now = 100000 * MS;

u64 textlcd_now(void)
{
	return now;
}

/* Return: the time until the next paint. */
static u64 rest(void)
{
	u64 due = textlcd_schedule_due(&schedule);

	return due == U64_MAX ? due : max(due, now) - now;
}

static void order(void)
{
	textlcd_schedule_order(&schedule, TEXTLCD_PAINT_CHANGES);
}

/* Waits for the next paint, which must not begin early and takes @ms. Return: its mode. */
static enum textlcd_paint_mode paint(unsigned int ms, int err)
{
	struct textlcd_job job;

	if (rest()) {
		now += rest() - 1;
		assert(!textlcd_schedule_begin(&schedule, &job));
		now++;
	}
	assert(textlcd_schedule_begin(&schedule, &job));
	now += ms * MS;
	textlcd_schedule_end(&schedule, &job, err);
	return job.mode;
}

static void frames(void)
{
	assert(rest() == U64_MAX);
	for (int frame = 0; frame < 12; frame++) {
		order();
		assert(rest() == (frame < 9 ? 0 : 40 * MS));
		paint(0, 0);
	}

	/* Frames that someone waits for are not capped, and leave no debt beyond one frame. */
	for (int frame = 0; frame < 12; frame++) {
		unsigned long number;

		order();
		number = textlcd_schedule_hurry(&schedule);
		assert(!rest() && !textlcd_schedule_is_done(&schedule, number));
		paint(0, 0);
		assert(textlcd_schedule_is_done(&schedule, number));
	}
	assert(textlcd_schedule_is_done(&schedule, textlcd_schedule_hurry(&schedule)));
	schedule.content_due = now + 7;
	assert(rest() == 7);
	order();
	assert(rest() == 40 * MS);
}

static void retries(void)
{
	static const unsigned int waits[] = { 20, 40, 80, 160, 320, 640, 1280, 2000, 2000 };

	order();
	for (int outage = 0; outage < 2; outage++) {
		/* Neither a repair nor a new order makes the next try come sooner. */
		schedule.repair_ms = 100;
		for (size_t i = 0; i < ARRAY_SIZE(waits); i++) {
			paint(3, -EIO);
			assert(rest() == waits[i] * MS);
			order();
			assert(rest() == waits[i] * MS);
		}
		paint(3, -EIO);
		assert(!textlcd_schedule_is_done(&schedule, textlcd_schedule_hurry(&schedule)));
		assert(!rest());
		paint(3, 0);
		schedule.repair_ms = 0;
		assert(rest() == U64_MAX);
	}
}

static void repairs(void)
{
	/* The interval, the time that a repair takes, and the rest that follows it */
	static const unsigned int cases[][3] = {
		{ 3200, 50, 3200 - 50 - 50 - 100 - 8 }, { 320, 150, 80 }, { 320, 900, 80 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		schedule.repair_ms = cases[i][0];
		assert(paint(cases[i][1], 0) == TEXTLCD_PAINT_CHECK);
		assert(rest() == cases[i][2] * MS);
		order();
		assert(paint(1, 0) == TEXTLCD_PAINT_CHANGES);
		assert(rest() == (cases[i][2] - 1) * MS);
	}
	schedule.repair_ms = 86400000;
	paint(0, 0);
	assert(rest() == (86400000 - 2700000 - 8) * MS);
}

static void staleness(void)
{
	schedule.repair_ms = 60000;
	schedule.stale_ms = 10000;
	paint(0, 0);
	now += 10000 * MS - 1;
	assert(textlcd_schedule_is_done(&schedule, textlcd_schedule_hurry(&schedule)));
	now++;
	assert(rest());
	assert(!textlcd_schedule_is_done(&schedule, textlcd_schedule_hurry(&schedule)));
	assert(paint(0, 0) == TEXTLCD_PAINT_CHECK);

	schedule.repair_ms = 0;
	now += 10000 * MS;
	order();
	assert(paint(0, 0) == TEXTLCD_PAINT_CHANGES);
}

static void modes(void)
{
	struct textlcd_job job;
	unsigned long first;

	/* The strongest order counts, also when a periodic repair is due, and only once. */
	schedule.repair_ms = 1000;
	textlcd_schedule_order(&schedule, TEXTLCD_PAINT_REPAIR);
	order();
	assert(paint(0, 0) == TEXTLCD_PAINT_REPAIR);
	order();
	assert(paint(0, -EIO) == TEXTLCD_PAINT_CHANGES);

	/* A paint that is under way serves those who wait, but no order that came later. */
	first = textlcd_schedule_hurry(&schedule);
	assert(textlcd_schedule_begin(&schedule, &job));
	assert(textlcd_schedule_hurry(&schedule) == first);
	order();
	textlcd_schedule_end(&schedule, &job, 0);
	assert(textlcd_schedule_is_done(&schedule, first));
	assert(!textlcd_schedule_is_done(&schedule, first + 1));
}

static void cpu(void)
{
	/* The CPU time of a paint, the number of displays, and the rest that pays for it */
	static const unsigned int cases[][3] = {
		{ 20, 1, 0 }, { 21, 1, 8 }, { 21, 3, 344 }, { 250, 1, 1840 }, { 251, 1, 1840 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		now += 5000 * MS;
		textlcd_schedule_charge(&schedule, cases[i][0] * MS, cases[i][1]);
		order();
		textlcd_schedule_hurry(&schedule);
		assert(rest() == cases[i][2] * MS);
	}
	textlcd_schedule_charge(&schedule, MS, 1);
	assert(rest() == 8 * MS);
}

int main(int argc, char **argv)
{
	static const struct {
		const char *name;
		void (*run)(void);
	} subjects[] = {
		{ "frames", frames }, { "retries", retries }, { "repairs", repairs },
		{ "staleness", staleness }, { "modes", modes }, { "cpu", cpu },
	};

	for (size_t i = 0; argc == 2 && i < ARRAY_SIZE(subjects); i++) {
		if (!strcmp(argv[1], subjects[i].name)) {
			subjects[i].run();
			return 0;
		}
	}
	return 1;
}
