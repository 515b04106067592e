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
 * @painted: woken when a paint or a call ends, and when the display goes
 * @call_lock: held for a call, so that the others wait in line; taken before the content's
 * @stop_lock: held while the worker stops, which waits for no call; likewise
 * @running: it paints, and takes calls
 * @asleep_until: when @thread will wake by itself, or 0 if it is awake
 * @last: what it is to do as it stops, or NULL
 * @call: what it is to do between two paints, or NULL
 * @calling: it is doing one of those two
 * @calls: counts those that it has done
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
	struct mutex stop_lock;	/* one stop at a time */
	bool running;
	u64 asleep_until;
	struct textlcd_call *last;
	struct textlcd_call *call;
	bool calling;
	u32 calls;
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
/* Wakes the thread if it now has work sooner than it thought. */
void textlcd_worker_arm(struct textlcd_worker *worker);

/*
 * Return: 0 once @order has been painted or that has failed, or why the wait broke off.
 * The @timeout is for a bus that is stuck, so it starts again after each call.
 */
int textlcd_worker_wait(struct textlcd_worker *worker, unsigned long order, bool interruptible,
			long timeout);

#endif /* TEXTLCD_WORKER_H */
