// SPDX-License-Identifier: GPL-2.0
/*
 * When to paint. The worker sleeps until the nearest of its deadlines, and with
 * none it does not wake at all.
 */
#include <linux/jiffies.h>
#include <linux/ratelimit.h>
#include <linux/sched.h>

#include "core.h"

/* Liquid crystal takes some 200 ms to turn, so 25 frames a second are plenty. */
#define FRAME_NS	(40ULL * NSEC_PER_MSEC)
#define BURST_NS	(8 * FRAME_NS)

#define RETRY_MIN_MS	20
#define RETRY_MAX_MS	2000

/* How long to wait for a paint: a fixed part, and the bytes of two repairs on a UART */
#define WAIT_TIMEOUT	(3 * HZ)
#define WAIT_BITS	5000

/* A timer this many jiffies away, or further, can be up to an eighth late. */
#define COARSE_JIFFIES	63

static struct workqueue_struct *textlcd_wq;

static u64 frame_due(const struct textlcd_job *job)
{
	if (job->ordered == job->taken)
		return job->retry_due;
	if (job->urgent)
		return 0;
	if (job->retry_ms)
		return job->retry_due;
	return job->frame_debt > BURST_NS ? job->frame_debt - BURST_NS : 0;
}

/*
 * Early enough to have ended within the interval from the last one's start, so
 * that no fault outlasts it; but a slow bus is left some time to rest.
 */
static u64 repair_due(const struct textlcd_job *job)
{
	u64 interval = (u64)job->repair_ms * NSEC_PER_MSEC;
	u64 lead = job->repair_ns + interval / 32 + 2 * TICK_NSEC;

	if (!interval || job->retry_ms)
		return TEXTLCD_NEVER;
	return job->repair_start + max(interval - min(lead, interval),
				       job->repair_ns + interval / 4);
}

static u64 paint_due(const struct textlcd *lcd, u64 now)
{
	u64 due = min(frame_due(&lcd->job), repair_due(&lcd->job));

	/* A paint that is already ordered will see to the backlight. */
	if (lcd->job.ordered != lcd->job.taken)
		return due;
	return min(due, textlcd_backlight_due(lcd, now));
}

void textlcd_schedule(struct textlcd *lcd)
{
	u64 now = textlcd_now();
	u64 due = min(paint_due(lcd, now), lcd->tail.due ?: TEXTLCD_NEVER);
	unsigned long delay;

	lockdep_assert_held(&lcd->lock);

	if (lcd->state != TEXTLCD_RUNNING)
		return;
	if (due == TEXTLCD_NEVER) {
		cancel_delayed_work(&lcd->work);
		return;
	}

	delay = due > now ? nsecs_to_jiffies(due - now) + 1 : 0;
	if (delay >= COARSE_JIFFIES)
		delay -= delay / 8;
	mod_delayed_work(textlcd_wq, &lcd->work, delay);
}

void textlcd_order_paint(struct textlcd *lcd, enum textlcd_paint_mode mode)
{
	lcd->job.ordered++;
	lcd->job.mode = max(lcd->job.mode, mode);
	textlcd_schedule(lcd);
}

/* Return: whether a paint is due; if so, it is described in @frame and @mode. */
static bool take_job(struct textlcd *lcd, u64 now, struct textlcd_frame *frame,
		     enum textlcd_paint_mode *mode)
{
	struct textlcd_job *job = &lcd->job;

	guard(mutex)(&lcd->lock);
	if (lcd->state != TEXTLCD_RUNNING)
		return false;

	lcd->wakeups++;
	if (lcd->tail.due && lcd->tail.due <= now)
		textlcd_show_tail(lcd);
	if (paint_due(lcd, now) > now) {
		textlcd_schedule(lcd);
		return false;
	}

	textlcd_frame_update(&lcd->frame, &lcd->shown);
	*frame = lcd->frame;
	frame->look.brightness = textlcd_backlight_level(lcd, now);
	*mode = repair_due(job) <= now ? max(job->mode, TEXTLCD_PAINT_CHECK) : job->mode;

	job->taken = job->ordered;
	job->mode = TEXTLCD_PAINT_CHANGES;
	job->urgent = false;
	job->brightness = frame->look.brightness;
	job->frame_debt = min(max(job->frame_debt, now), now + BURST_NS) + FRAME_NS;
	lcd->frames++;
	return true;
}

static void end_job(struct textlcd *lcd, u64 start, enum textlcd_paint_mode mode, int err)
{
	struct textlcd_job *job = &lcd->job;
	u64 now = textlcd_now();

	guard(mutex)(&lcd->lock);
	if (err) {
		job->errors++;
		job->last_error = err;
		job->retry_ms = clamp_t(u32, 2 * job->retry_ms, RETRY_MIN_MS, RETRY_MAX_MS);
		job->retry_due = now + (u64)job->retry_ms * NSEC_PER_MSEC;
	} else {
		job->retry_ms = 0;
		job->retry_due = TEXTLCD_NEVER;
	}

	if (mode != TEXTLCD_PAINT_CHANGES) {
		job->repair_start = start;
		job->repair_ns = now - start;
	}

	job->done = job->taken;
	wake_up_all(&lcd->painted);
	textlcd_schedule(lcd);
}

int textlcd_paint_now(struct textlcd *lcd, const struct textlcd_frame *frame,
		      enum textlcd_paint_mode mode)
{
	int err;

	lockdep_assert_held(&lcd->bus_lock);

	/* The outputs are beside the bus, and work when it does not. */
	err = textlcd_paint(&lcd->painter, frame, mode);
	return textlcd_outputs_set(lcd->bus, &frame->look) ?: err;
}

static void log_trouble(struct textlcd *lcd, int err)
{
	const struct textlcd_link *link = lcd->bus->link;
	bool timed = link && link->readable && !link->polling;

	if (err) {
		if (__ratelimit(&lcd->error_log))
			dev_err(&lcd->dev, "bus error on %s (%pe); check wiring and power; retrying\n",
				lcd->info.port, ERR_PTR(err));
		return;
	}

	if (timed && !lcd->busy_warned && __ratelimit(&lcd->error_log))
		dev_warn(&lcd->dev,
			 "the busy flag does not work, using timed waits; check R/W, or run \"lcdctl test\"\n");
	lcd->busy_warned = timed;
}

static void textlcd_work(struct work_struct *work)
{
	struct textlcd *lcd = container_of(work, struct textlcd, work.work);
	enum textlcd_paint_mode mode;
	struct textlcd_frame frame;
	u64 start;
	int err;

	guard(mutex)(&lcd->bus_lock);

	start = textlcd_now();
	if (!take_job(lcd, start, &frame, &mode))
		return;

	mode = max(mode, lcd->painter.due);
	err = textlcd_paint_now(lcd, &frame, mode);
	log_trouble(lcd, err);
	textlcd_backlight_sync(lcd);
	end_job(lcd, start, mode, err);
}

static bool is_painted(struct textlcd *lcd, unsigned long order)
{
	return (long)(READ_ONCE(lcd->job.done) - order) >= 0 ||
	       READ_ONCE(lcd->state) == TEXTLCD_GONE;
}

/* Return: the order to wait for. */
static unsigned long hurry(struct textlcd *lcd, long *timeout)
{
	struct textlcd_job *job = &lcd->job;

	guard(mutex)(&lcd->lock);
	*timeout = WAIT_TIMEOUT + (lcd->info.baud ? WAIT_BITS * HZ / lcd->info.baud : 0);

	/* After an error the glass is behind, although every order was taken. */
	if (job->retry_ms && job->ordered == job->done)
		job->ordered++;
	if (job->ordered != job->taken) {
		job->urgent = true;
		textlcd_schedule(lcd);
	}
	return job->ordered;
}

int textlcd_wait_painted(struct textlcd *lcd, bool interruptible)
{
	long left;
	unsigned long order = hurry(lcd, &left);

	if (interruptible)
		left = wait_event_interruptible_timeout(lcd->painted, is_painted(lcd, order), left);
	else
		left = wait_event_killable_timeout(lcd->painted, is_painted(lcd, order), left);

	if (READ_ONCE(lcd->state) == TEXTLCD_GONE)
		return -ENODEV;
	return left > 0 ? 0 : left ? -EINTR : -ETIMEDOUT;
}

void textlcd_worker_init(struct textlcd *lcd)
{
	INIT_DELAYED_WORK(&lcd->work, textlcd_work);
	init_waitqueue_head(&lcd->painted);
	ratelimit_state_init(&lcd->error_log, 60 * HZ, 3);
	ratelimit_set_flags(&lcd->error_log, RATELIMIT_MSG_ON_RELEASE);
	lcd->job.retry_due = TEXTLCD_NEVER;
}

int textlcd_workers_init(void)
{
	textlcd_wq = alloc_workqueue("textlcd", WQ_UNBOUND, 0);
	return textlcd_wq ? 0 : -ENOMEM;
}

void textlcd_workers_exit(void)
{
	destroy_workqueue(textlcd_wq);
}
