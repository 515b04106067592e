// SPDX-License-Identifier: GPL-2.0
/*
 * Handing a call to the worker, waiting for it, and taking it back.
 */
#include <linux/freezer.h>
#include <linux/sched/signal.h>

#include "call.h"

/* The freezer does not wake a killable wait, so a call's owner looks for it this often. */
#define FREEZER_POLL	(HZ / 10)

/* Of the calls that have begun, only a test of the lines is long enough to need ending early. */
static void textlcd_worker_cancel(struct textlcd_worker *worker)
{
	struct textlcd_call *call = worker->call;

	lockdep_assert_held(&worker->content->lock);
	if (!call)
		return;

	call->cancelled = true;
	if (worker->calling) {
		WRITE_ONCE(worker->glass->bus->protocol->cancelled, true);
		return;
	}
	worker->call = NULL;
	call->err = -ECANCELED;
	complete(&call->done);
}

static int textlcd_worker_call_locked(struct textlcd_worker *worker, struct textlcd_call *call)
{
	long left;

	scoped_guard(textlcd_content, worker->content) {
		if (!worker->running)
			return -ENODEV;
		call->order = textlcd_schedule_hurry(&worker->schedule);
		worker->call = call;
		textlcd_worker_arm(worker);
	}

	do {
		left = wait_for_completion_killable_timeout(&call->done, FREEZER_POLL);
	} while (!left && !freezing(current));

	if (left <= 0) {
		scoped_guard(textlcd_content, worker->content)
			textlcd_worker_cancel(worker);
		wait_for_completion(&call->done);
	}
	return call->cancelled && call->err ? restart_syscall() : call->err;
}

int textlcd_worker_call(struct textlcd_worker *worker, int (*action)(void *data), void *data)
{
	struct textlcd_call call = { .action = action, .data = data };
	int err;

	init_completion(&call.done);
	if (mutex_lock_interruptible(&worker->call_lock))
		return -ERESTARTSYS;
	err = textlcd_worker_call_locked(worker, &call);
	mutex_unlock(&worker->call_lock);
	return err;
}

void textlcd_worker_stop(struct textlcd_worker *worker, int (*action)(void *data), void *data)
{
	struct textlcd_call last = { .action = action, .data = data };

	init_completion(&last.done);
	guard(mutex)(&worker->stop_lock);
	scoped_guard(textlcd_content, worker->content) {
		if (!worker->running)
			return;
		worker->running = false;
		textlcd_worker_cancel(worker);
		worker->last = &last;
		textlcd_worker_arm(worker);
	}
	wait_for_completion(&last.done);
}
