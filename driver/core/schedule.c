// SPDX-License-Identifier: GPL-2.0
/*
 * The deadlines: the next frame, a retry, a repair and the content's own.
 */
#include <linux/jiffies.h>

#include "../protocol/clock.h"
#include "schedule.h"

/* Liquid crystal takes some 200 ms to turn, so 25 frames a second are plenty. */
#define FRAME_NS	(40ULL * NSEC_PER_MSEC)
#define FRAME_BURST_NS	(8 * FRAME_NS)

/*
 * fsync() lifts the cap on frames, and a bit-banged bus spins all the way. So
 * while others want the CPU, the displays together get an eighth of it. That
 * leaves the others three quarters, because the interrupts that wake a worker
 * are on nobody's clock, and can cost nearly as much again.
 */
#define CPU_PRICE	8
/* This buys 20 ms of painting, which at real-time priority can come in one piece. */
#define CPU_BURST_NS	(160ULL * NSEC_PER_MSEC)
/* A longer rest would make fsync() time out. */
#define MAX_CPU_COST_NS	(2000ULL * NSEC_PER_MSEC)

#define RETRY_MIN_MS	20
#define RETRY_MAX_MS	2000

/* Return: when no more than a @burst is owed. */
static u64 debt_due(u64 debt, u64 burst)
{
	return debt > burst ? debt - burst : 0;
}

static void add_debt(u64 *debt, u64 burst, u64 now, u64 cost)
{
	*debt = clamp(*debt, now, now + burst) + cost;
}

static u64 order_due(const struct textlcd_schedule *schedule)
{
	u64 due;

	if (schedule->ordered == schedule->taken)
		return min(schedule->content_due,
			   schedule->retry_ms ? schedule->retry_due : U64_MAX);

	if (schedule->urgent)
		due = 0;
	else if (schedule->retry_ms)
		due = schedule->retry_due;
	else
		due = debt_due(schedule->frame_debt, FRAME_BURST_NS);
	return max(due, debt_due(schedule->cpu_debt, CPU_BURST_NS));
}

/*
 * Early enough to have ended within the interval from the last one's start, so
 * that no fault outlasts it; but a slow bus is left some time to rest.
 */
static u64 repair_due(const struct textlcd_schedule *schedule)
{
	u64 interval = (u64)schedule->repair_ms * NSEC_PER_MSEC;
	u64 lead = schedule->repair_ns + interval / 32 + 2 * TICK_NSEC;

	if (!interval || schedule->retry_ms)
		return U64_MAX;
	return schedule->repair_start + max(interval - min(lead, interval),
					    schedule->repair_ns + interval / 4);
}

static bool is_stale(const struct textlcd_schedule *schedule, u64 now)
{
	return schedule->repair_ms && schedule->stale_ms &&
	       now - schedule->repair_start >= (u64)schedule->stale_ms * NSEC_PER_MSEC;
}

u64 textlcd_schedule_due(const struct textlcd_schedule *schedule)
{
	return min(order_due(schedule), repair_due(schedule));
}

void textlcd_schedule_order(struct textlcd_schedule *schedule, enum textlcd_paint_mode mode)
{
	schedule->ordered++;
	schedule->mode = max(schedule->mode, mode);
}

unsigned long textlcd_schedule_hurry(struct textlcd_schedule *schedule)
{
	bool doubtful = schedule->retry_ms || is_stale(schedule, textlcd_now());

	/* After an error or a long rest the glass may be wrong, although every order was taken. */
	if (doubtful && schedule->ordered == schedule->done)
		schedule->ordered++;
	schedule->urgent = schedule->ordered != schedule->taken;
	return schedule->ordered;
}

bool textlcd_schedule_begin(struct textlcd_schedule *schedule, struct textlcd_job *job)
{
	u64 now = textlcd_now();

	if (textlcd_schedule_due(schedule) > now)
		return false;

	job->start = now;
	job->mode = schedule->mode;
	if (repair_due(schedule) <= now || is_stale(schedule, now))
		job->mode = max(job->mode, TEXTLCD_PAINT_CHECK);

	schedule->taken = schedule->ordered;
	schedule->mode = TEXTLCD_PAINT_CHANGES;
	schedule->urgent = false;
	add_debt(&schedule->frame_debt, FRAME_BURST_NS, now, FRAME_NS);
	return true;
}

void textlcd_schedule_end(struct textlcd_schedule *schedule, const struct textlcd_job *job,
			  int err)
{
	u64 now = textlcd_now();

	schedule->retry_ms = err ? clamp_t(u32, 2 * schedule->retry_ms, RETRY_MIN_MS,
					   RETRY_MAX_MS) : 0;
	schedule->retry_due = now + (u64)schedule->retry_ms * NSEC_PER_MSEC;
	if (job->mode != TEXTLCD_PAINT_CHANGES) {
		schedule->repair_start = job->start;
		schedule->repair_ns = now - job->start;
	}
	WRITE_ONCE(schedule->done, schedule->taken);
}

void textlcd_schedule_charge(struct textlcd_schedule *schedule, u64 cpu_ns, unsigned int displays)
{
	u64 cost = min(cpu_ns * CPU_PRICE * displays, MAX_CPU_COST_NS);

	add_debt(&schedule->cpu_debt, CPU_BURST_NS, textlcd_now(), cost);
}
