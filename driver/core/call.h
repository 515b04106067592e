/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Work on the bus that others ask the worker for: an ioctl's, or the last before it stops.
 */
#ifndef TEXTLCD_CALL_H
#define TEXTLCD_CALL_H

#include <linux/completion.h>

#include "worker.h"

/**
 * struct textlcd_call - work on the bus that is not a paint
 * @action: the work
 * @data: its argument
 * @order: the paint that comes first
 * @cancelled: its caller or a stop wants it to end
 * @err: its result
 * @done: completes when the worker has no more use for this structure
 */
struct textlcd_call {
	int (*action)(void *data);
	void *data;
	unsigned long order;
	bool cancelled;
	int err;
	struct completion done;
};

/*
 * Has the worker run @action for a system call, once all earlier orders are painted. A fatal
 * signal, the freezer or a stop cancels it, and the system call then starts again.
 * Return: its result, -ENODEV if the worker is not running, or a code for that restart.
 */
int textlcd_worker_call(struct textlcd_worker *worker, int (*action)(void *data), void *data);
/* Has the worker run @action as soon as it can, and stop there, unless it has stopped already. */
void textlcd_worker_stop(struct textlcd_worker *worker, int (*action)(void *data), void *data);

#endif /* TEXTLCD_CALL_H */
