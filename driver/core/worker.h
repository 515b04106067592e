/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The worker makes the glass follow the content, when the schedule says so.
 */
#ifndef TEXTLCD_WORKER_H
#define TEXTLCD_WORKER_H

#include <linux/mutex.h>

#include "content.h"
#include "glass.h"
#include "schedule.h"

struct textlcd_call;

/**
 * struct textlcd_worker - one display's
 * @content: what to paint; its lock protects the fields from @running on
 * @glass: where; only @thread touches it
 * @thread: runs at the schedule's nearest deadline, and with none not at all
 * @cpu_ns: the CPU time that @thread had used at the end of its last run
 * @painted: woken when a paint ends, and when the display goes
 * @call_lock: held for a call, and while the worker stops; taken before the content's
 * @running: it paints, and takes calls
 * @asleep_until: when @thread will wake by itself, or 0 if it is awake
 * @call: what it is to do before anything else, or NULL
 * @schedule: when
 * @wakeups: counts its runs
 * @frames: counts its paints
 * @errors: counts those that failed
 * @last_error: the newest one's error
 */
struct textlcd_worker {
	struct textlcd_content *content;
	struct textlcd_glass *glass;
	struct task_struct *thread;
	u64 cpu_ns;
	wait_queue_head_t painted;
	struct mutex call_lock;	/* one call at a time */
	bool running;
	u64 asleep_until;
	struct textlcd_call *call;
	struct textlcd_schedule schedule;
	u32 wakeups;
	u32 frames;
	u32 errors;
	int last_error;
};

/* @index is the display's number, for the name of the thread. */
int textlcd_worker_init(struct textlcd_worker *worker, struct textlcd_content *content,
			struct textlcd_glass *glass, u32 index);
/* The worker must have stopped. */
void textlcd_worker_exit(struct textlcd_worker *worker);

/* With the content's lock held; see schedule.h. The first paint starts the display. */
void textlcd_worker_start(struct textlcd_worker *worker);
void textlcd_worker_order(struct textlcd_worker *worker, enum textlcd_paint_mode mode);
unsigned long textlcd_worker_hurry(struct textlcd_worker *worker);

/* Return: 0 once @order has been painted or that has failed, or why the wait broke off. */
int textlcd_worker_wait(struct textlcd_worker *worker, unsigned long order, bool interruptible,
			long timeout);
/*
 * Has the worker run @action between two paints, and stop there if it is the @last.
 * Return: its result, or -ENODEV if the worker is not running.
 */
int textlcd_worker_call(struct textlcd_worker *worker, int (*action)(void *data), void *data,
			bool last);

#endif /* TEXTLCD_WORKER_H */
