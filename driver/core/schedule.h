/* SPDX-License-Identifier: GPL-2.0 */
/*
 * When to paint. This is arithmetic on times in nanoseconds, where U64_MAX is never.
 */
#ifndef TEXTLCD_SCHEDULE_H
#define TEXTLCD_SCHEDULE_H

#include "../paint/painter.h"

/**
 * struct textlcd_schedule - the orders for a paint, and all deadlines
 * @ordered: counts the orders
 * @taken: @ordered when the last paint began
 * @done: @taken when the last one ended, well or badly
 * @mode: the least that the next one must do
 * @urgent: someone waits for it, so the frame rate's cap does not apply
 * @content_due: when the content changes by itself, as when the backlight goes out
 * @frame_debt: when the frames so far will have been paid for, at the capped rate
 * @cpu_debt: likewise for the CPU time that others had to go without
 * @retry_ms: the wait after the last paint's error, or 0 if it went well
 * @retry_due: when that is over
 * @repair_ms: the time between repairs, or 0
 * @stale_ms: if not 0, any paint is a repair once the last repair is this old
 * @repair_start: when the last repair began
 * @repair_ns: how long it took
 */
struct textlcd_schedule {
	unsigned long ordered;
	unsigned long taken;
	unsigned long done;
	enum textlcd_paint_mode mode;
	bool urgent;
	u64 content_due;
	u64 frame_debt;
	u64 cpu_debt;
	u32 retry_ms;
	u64 retry_due;
	u32 repair_ms;
	u32 stale_ms;
	u64 repair_start;
	u64 repair_ns;
};

/**
 * struct textlcd_job - one paint
 * @mode: what it must do
 * @start: when it began
 */
struct textlcd_job {
	enum textlcd_paint_mode mode;
	u64 start;
};

void textlcd_schedule_order(struct textlcd_schedule *schedule, enum textlcd_paint_mode mode);
/* Return: the order that brings the glass up to date, which is now urgent. */
unsigned long textlcd_schedule_hurry(struct textlcd_schedule *schedule);
u64 textlcd_schedule_due(const struct textlcd_schedule *schedule);

/* Return: whether a paint is due; if so, it has begun as @job. */
bool textlcd_schedule_begin(struct textlcd_schedule *schedule, struct textlcd_job *job);
void textlcd_schedule_end(struct textlcd_schedule *schedule, const struct textlcd_job *job,
			  int err);
/* Each of the @displays has an equal part of the CPU, so that none can use up another's. */
void textlcd_schedule_charge(struct textlcd_schedule *schedule, u64 cpu_ns, unsigned int displays);

/* This one needs no lock. */
static inline bool textlcd_schedule_is_done(const struct textlcd_schedule *schedule,
					    unsigned long order)
{
	return (long)(READ_ONCE(schedule->done) - order) >= 0;
}

#endif /* TEXTLCD_SCHEDULE_H */
