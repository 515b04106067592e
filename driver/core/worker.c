// SPDX-License-Identifier: GPL-2.0
/*
 * The only context that uses the bus.
 */
#include <linux/hrtimer.h>
#include <linux/kthread.h>
#include <linux/sched/stat.h>
#include <uapi/linux/sched/types.h>

#include "../protocol/clock.h"
#include "call.h"

/*
 * A Newhaven's screen on I2C or SPI is some ninety runs of a few microseconds. With the usual time
 * slice, each would wait for a busy process to finish its own. A shorter slice lets a thread cut
 * in, but gives it no larger share of the CPU. Linux heeds this from 6.12 on.
 */
static const struct sched_attr textlcd_short_slice = {
	.sched_policy = SCHED_NORMAL,
	.sched_runtime = 100 * NSEC_PER_USEC,
};

/* How many displays share the CPU time that paints may have */
static atomic_t textlcd_workers;

static struct textlcd_call *textlcd_worker_next_call(const struct textlcd_worker *worker)
{
	if (worker->call && textlcd_schedule_is_done(&worker->schedule, worker->call->order))
		return worker->call;
	return worker->last;
}

static u64 textlcd_worker_due(const struct textlcd_worker *worker)
{
	if (textlcd_worker_next_call(worker))
		return 0;
	return worker->running ? textlcd_schedule_due(&worker->schedule) : U64_MAX;
}

void textlcd_worker_arm(struct textlcd_worker *worker)
{
	lockdep_assert_held(&worker->content->lock);
	if (textlcd_worker_due(worker) < worker->asleep_until) {
		worker->asleep_until = 0;
		wake_up_process(worker->thread);
	}
}

/* Return: whether a paint is due; if so, it is described in @job and @frame. */
static bool textlcd_worker_begin(struct textlcd_worker *worker, struct textlcd_job *job,
				 struct textlcd_frame *frame)
{
	guard(textlcd_content)(worker->content);
	if (!worker->running || !textlcd_schedule_begin(&worker->schedule, job))
		return false;

	worker->schedule.content_due = textlcd_content_frame(worker->content, job->start, frame);
	worker->frames++;
	return true;
}

static void textlcd_worker_end(struct textlcd_worker *worker, const struct textlcd_job *job,
			       int err)
{
	guard(textlcd_content)(worker->content);
	if (err) {
		worker->errors++;
		worker->last_error = err;
	}
	textlcd_schedule_end(&worker->schedule, job, err);
}

static void textlcd_worker_paint(struct textlcd_worker *worker)
{
	struct textlcd_frame frame;
	struct textlcd_job job;
	int err;

	if (!textlcd_worker_begin(worker, &job, &frame))
		return;

	job.mode = max(job.mode, worker->glass->painter.due);
	err = textlcd_glass_paint(worker->glass, &frame, job.mode);
	textlcd_glass_report(worker->glass, err);
	textlcd_worker_end(worker, &job, err);
}

/* The scheduler has yet to add the time since the last sleep or tick; the next run gets that. */
static void textlcd_worker_charge(struct textlcd_worker *worker)
{
	u64 total = current->se.sum_exec_runtime + worker->glass->bus->timer_ns;
	u64 used = total - worker->cpu_ns;

	worker->cpu_ns = total;
	if (single_task_running())
		return;

	/* On these kernels, the wake-ups of a normal thread cost more than its own clock shows. */
	if ((IS_ENABLED(CONFIG_PREEMPT_RT) || IS_ENABLED(CONFIG_PREEMPT_LAZY)) &&
	    !worker->glass->bus->real_time)
		used *= 2;

	guard(textlcd_content)(worker->content);
	textlcd_schedule_charge(&worker->schedule, used, atomic_read(&textlcd_workers));
}

static void textlcd_worker_end_call(struct textlcd_worker *worker, struct textlcd_call *call)
{
	guard(textlcd_content)(worker->content);
	if (call == worker->last)
		worker->last = NULL;
	else
		worker->call = NULL;
	worker->glass->bus->protocol->cancelled = false;
	WRITE_ONCE(worker->calls, worker->calls + 1);
	worker->calling = false;
	complete(&call->done);
}

static void textlcd_worker_run(struct textlcd_worker *worker)
{
	struct textlcd_call *call = NULL;

	scoped_guard(textlcd_content, worker->content) {
		call = textlcd_worker_next_call(worker);
		worker->calling = call;
		worker->wakeups++;
	}

	if (call)
		call->err = call->action(call->data);
	else
		textlcd_worker_paint(worker);

	textlcd_worker_charge(worker);
	if (call)
		textlcd_worker_end_call(worker, call);
	wake_up_all(&worker->painted);
}

/* Return: false at once if there is work, or else true after a sleep. */
static bool textlcd_worker_sleep(struct textlcd_worker *worker)
{
	u64 due = 0;
	ktime_t expires;

	scoped_guard(textlcd_content, worker->content) {
		due = textlcd_worker_due(worker);
		if (due <= textlcd_now()) {
			worker->asleep_until = 0;
			return false;
		}
		worker->asleep_until = due;
		set_current_state(TASK_IDLE);
	}

	expires = ns_to_ktime(due);
	if (!kthread_should_stop())
		schedule_hrtimeout(due == U64_MAX ? NULL : &expires, HRTIMER_MODE_ABS);
	__set_current_state(TASK_RUNNING);
	return true;
}

static int textlcd_worker_thread(void *data)
{
	struct textlcd_worker *worker = data;

	while (!kthread_should_stop()) {
		if (!textlcd_worker_sleep(worker))
			textlcd_worker_run(worker);
		cond_resched();
	}
	return 0;
}

void textlcd_worker_order(struct textlcd_worker *worker, enum textlcd_paint_mode mode)
{
	textlcd_schedule_order(&worker->schedule, mode);
	textlcd_worker_arm(worker);
}

unsigned long textlcd_worker_hurry(struct textlcd_worker *worker)
{
	unsigned long order = textlcd_schedule_hurry(&worker->schedule);

	if (worker->schedule.urgent)
		textlcd_worker_arm(worker);
	return order;
}

static bool is_past(struct textlcd_worker *worker, unsigned long order)
{
	return textlcd_schedule_is_done(&worker->schedule, order) ||
	       READ_ONCE(worker->content->gone);
}

/* Return: whether a call has had the bus since the worker had done that many @calls. */
static bool textlcd_worker_was_called(struct textlcd_worker *worker, u32 calls)
{
	guard(textlcd_content)(worker->content);
	return worker->calling || worker->calls != calls;
}

int textlcd_worker_wait(struct textlcd_worker *worker, unsigned long order, bool interruptible,
			long timeout)
{
	long left;
	u32 calls;

	do {
		calls = READ_ONCE(worker->calls);
		if (interruptible)
			left = wait_event_interruptible_timeout(worker->painted,
								is_past(worker, order), timeout);
		else
			left = wait_event_killable_timeout(worker->painted, is_past(worker, order),
							   timeout);
	} while (!left && textlcd_worker_was_called(worker, calls));

	if (READ_ONCE(worker->content->gone))
		return -ENODEV;
	return left > 0 ? 0 : left ?: -ETIMEDOUT;
}

void textlcd_worker_start(struct textlcd_worker *worker)
{
	worker->running = true;
	textlcd_worker_order(worker, TEXTLCD_PAINT_START);
}

int textlcd_worker_init(struct textlcd_worker *worker, struct textlcd_content *content,
			struct textlcd_glass *glass, u32 index)
{
	worker->content = content;
	worker->glass = glass;
	init_waitqueue_head(&worker->painted);
	mutex_init(&worker->call_lock);
	mutex_init(&worker->stop_lock);
	/* The node appears before the worker starts. An early fsync() waits for this order. */
	textlcd_schedule_order(&worker->schedule, TEXTLCD_PAINT_START);

	worker->thread = kthread_run(textlcd_worker_thread, worker, "textlcd/%u", index);
	if (IS_ERR(worker->thread))
		return PTR_ERR(worker->thread);

	if (glass->bus->real_time)
		sched_set_fifo_low(worker->thread);
	else
		sched_setattr_nocheck(worker->thread, &textlcd_short_slice);
	atomic_inc(&textlcd_workers);
	return 0;
}

void textlcd_worker_exit(struct textlcd_worker *worker)
{
	atomic_dec(&textlcd_workers);
	kthread_stop(worker->thread);
}
