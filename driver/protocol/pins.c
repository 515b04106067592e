// SPDX-License-Identifier: GPL-2.0
/*
 * An instruction's time is noted as a deadline, and slept through just before
 * the next strobe on that controller. Meanwhile the other one can be served.
 */
#include "clock.h"
#include "pins.h"

/* In ns: the worst of the five modules, and of Hitachi, Samsung and Sunplus at 3 V */
#define T_SETUP		100	/* RS and R/W before E rises */
#define T_HIGH		480	/* covers data setup, 195, and the read delay, 360 */
#define T_LOW		230	/* covers the controller letting go of the data lines */
#define T_HOLD		20
#define T_CYCLE		1200
/* The NHD-0440AZ wants half an oscillator period from the flag's fall to the next of E. */
#define T_AFTER_BUSY	2700

/* With shorter waits, a timer's interrupts would leave too little of the CPU. */
#define MIN_QUEUED_NS	(30 * NSEC_PER_USEC)

/* How far beyond its time the busy flag may stay up before it is given up on */
#define BUSY_GRACE_NS	(10 * NSEC_PER_MSEC)

/*
 * The first look at the flag creeps earlier until it comes too soon, and then
 * steps back. Most bytes thus cost one sleep and one look, at any oscillator.
 */
#define PACE_SHIFT	14
#define PACE_START	(1 << (PACE_SHIFT - 1))
#define PACE_EARLIER	1
#define PACE_LATER	36
#define PACE_MAX	(16 << PACE_SHIFT)

static struct textlcd_pins *to_pins(struct textlcd_link *link)
{
	return container_of(link, struct textlcd_pins, link);
}

/* The cycle is timed by the clock: on a slow GPIO chip, the calls alone fill it. */
static u32 low_time(u64 high_ns)
{
	u64 step = textlcd_clock_step();

	return T_CYCLE - (clamp(high_ns, step + T_HIGH, step + T_CYCLE - T_LOW) - step);
}

static void end_cycle(struct textlcd_pins *pins)
{
	if (pins->low_ns)
		textlcd_spin(pins->fell, pins->low_ns);
	pins->low_ns = 0;
}

/*
 * The data lines are released before R/W rises, and driven only after it has
 * fallen. Return: 1 if they have just begun to drive @data, 0, or an error.
 */
static int set_mode(struct textlcd_pins *pins, bool rs, bool reading, u8 data)
{
	bool turn = pins->link.readable && (pins->reading != reading || pins->unsure);
	int err = 0;
	u64 changed;

	if (pins->rs == rs && !turn && !pins->unsure)
		return 0;

	textlcd_spin(pins->fell, T_HOLD);
	if (turn && reading)
		err = pins->ops->set_direction(pins, true, 0);
	if (!err)
		err = pins->ops->set_control(pins, rs, reading);
	changed = textlcd_now();

	if (!err && turn && !reading) {
		end_cycle(pins);
		err = pins->ops->set_direction(pins, false, data);
	}
	textlcd_spin(changed, T_SETUP);

	pins->rs = rs;
	pins->reading = reading;
	pins->unsure = err;
	return err ?: turn && !reading;
}

enum pulse {
	PULSE_ONLY,
	PULSE_WRITE,	/* data is latched as E falls, so it is set as E rises */
	PULSE_READ,
	PULSE_FLAG,	/* reads DB7 alone, which is quicker */
};

/* Return: the data lines if it reads them, otherwise 0; or an error. */
static int strobe(struct textlcd_pins *pins, u8 enables, enum pulse pulse, u8 data)
{
	const struct textlcd_pins_ops *ops = pins->ops;
	u64 rose;
	int ret;

	end_cycle(pins);
	if (pulse == PULSE_WRITE)
		ret = ops->set_data(pins, data, enables);
	else
		ret = ops->set_enables(pins, enables);
	rose = textlcd_now();

	textlcd_spin(rose, T_HIGH);
	if (!ret && pulse >= PULSE_READ)
		ret = ops->get_data(pins, pulse == PULSE_FLAG);
	ret = ops->set_enables(pins, 0) ?: ret;
	pins->fell = textlcd_now();
	pins->low_ns = low_time(pins->fell - rose);
	return ret;
}

/* The low nibble has to be clocked out even if it is not wanted. */
static int read_byte(struct textlcd_pins *pins, int controller, bool whole)
{
	int high, low;

	high = strobe(pins, BIT(controller), whole ? PULSE_READ : PULSE_FLAG, 0);
	if (high < 0 || pins->link.width == 8)
		return high;

	low = strobe(pins, BIT(controller), whole ? PULSE_READ : PULSE_ONLY, 0);
	return low < 0 ? low : high << 4 | low;
}

static int poll_ready(struct textlcd_pins *pins, int controller)
{
	const struct textlcd_busy *busy = &pins->busy[controller];
	u64 limit = busy->since + busy->ns + BUSY_GRACE_NS;
	u64 look = busy->since + ((u64)busy->ns * pins->pace >> PACE_SHIFT);
	u64 now = textlcd_now();
	u32 gap = 0;
	int ret;

	if (now > limit)
		return 0;
	if (now < look && pins->pace > PACE_EARLIER)
		pins->pace -= PACE_EARLIER;

	ret = set_mode(pins, false, true, 0);
	if (ret)
		return ret;

	for (;;) {
		textlcd_sleep_until(look);
		ret = read_byte(pins, controller, false);
		if (ret < 0)
			return ret;
		if (!(ret & TEXTLCD_BUSY_FLAG)) {
			/* On four lines, the three strobes until then take longer. */
			if (pins->link.width == 8)
				textlcd_spin(pins->fell, T_AFTER_BUSY - T_HIGH);
			return 0;
		}
		if (look > limit)
			break;
		if (pins->pace < PACE_MAX)
			pins->pace += PACE_LATER;
		/* The first look was most likely only just too soon. */
		look = textlcd_now() + gap;
		gap += gap / 2 + busy->ns / 16;
	}

	pins->link.polling = false;
	pins->link.busy_timeouts++;
	pins->pace = PACE_START;
	return 0;
}

static int wait_ready(struct textlcd_pins *pins, u8 enables)
{
	int controller, err = 0;

	for (controller = 0; controller < TEXTLCD_MAX_CONTROLLERS && !err; controller++) {
		const struct textlcd_busy *busy = &pins->busy[controller];

		if (!(enables & BIT(controller)))
			continue;
		if (pins->link.polling && !busy->timed)
			err = poll_ready(pins, controller);
		else
			textlcd_sleep_until(busy->since + busy->ns);
	}
	return err;
}

static void note_busy(struct textlcd_pins *pins, u8 enables, u64 since, u32 ns, bool timed)
{
	struct textlcd_busy busy = { since, ns, timed };
	int controller;

	for (controller = 0; controller < TEXTLCD_MAX_CONTROLLERS; controller++) {
		if (enables & BIT(controller))
			pins->busy[controller] = busy;
	}
}

static int write_byte(struct textlcd_pins *pins, const struct textlcd_queued *byte)
{
	bool wide = pins->link.width == 8;
	u8 first = wide ? byte->value : byte->value >> 4;
	int ret;

	ret = set_mode(pins, byte->transfer == TEXTLCD_DATA, false, first);
	if (ret >= 0)
		ret = strobe(pins, byte->enables, ret ? PULSE_ONLY : PULSE_WRITE, first);
	if (!ret && !wide && byte->transfer != TEXTLCD_STROBE)
		ret = strobe(pins, byte->enables, PULSE_WRITE, byte->value & 0xf);

	note_busy(pins, byte->enables, pins->fell, byte->busy_ns, !pins->link.polling);
	return ret;
}

/* When the controllers can take the queue's next byte */
static u64 queue_due(const struct textlcd_pins *pins)
{
	u64 due = 1;
	int controller;

	if (pins->sent == pins->queued || pins->error)
		return 0;

	for (controller = 0; controller < TEXTLCD_MAX_CONTROLLERS; controller++) {
		if (pins->queue[pins->sent].enables & BIT(controller))
			due = max(due, pins->busy[controller].since + pins->busy[controller].ns);
	}
	return due;
}

u64 textlcd_pins_step(struct textlcd_pins *pins)
{
	u64 due = queue_due(pins);

	if (due && due <= textlcd_now())
		pins->error = write_byte(pins, &pins->queue[pins->sent++]);
	return queue_due(pins);
}
EXPORT_SYMBOL_GPL(textlcd_pins_step);

static int drain_queue(struct textlcd_pins *pins)
{
	if (!pins->queued)
		return 0;

	pins->error = 0;
	pins->ops->drain(pins);
	pins->queued = 0;
	pins->sent = 0;
	return pins->error;
}

static int pins_write(struct textlcd_link *link, u8 enables, enum textlcd_transfer transfer,
		      u8 value, u32 busy_ns)
{
	struct textlcd_queued byte = { busy_ns, enables, transfer, value };
	struct textlcd_pins *pins = to_pins(link);

	if (!pins->ops->drain || busy_ns < MIN_QUEUED_NS)
		return drain_queue(pins) ?: wait_ready(pins, enables) ?: write_byte(pins, &byte);

	pins->queue[pins->queued++] = byte;
	return pins->queued == ARRAY_SIZE(pins->queue) ? drain_queue(pins) : 0;
}

static int pins_read(struct textlcd_link *link, int controller, enum textlcd_transfer transfer,
		     u32 busy_ns)
{
	struct textlcd_pins *pins = to_pins(link);
	int ret;

	ret = wait_ready(pins, BIT(controller)) ?:
	      set_mode(pins, transfer == TEXTLCD_DATA, true, 0);
	if (ret)
		return ret;

	ret = read_byte(pins, controller, true);
	note_busy(pins, BIT(controller), pins->fell, busy_ns, !link->polling || !busy_ns);
	return ret;
}

static int pins_pause(struct textlcd_link *link, u32 ns)
{
	struct textlcd_pins *pins = to_pins(link);
	int controller, err = drain_queue(pins);
	u64 now = textlcd_now();

	for (controller = 0; controller < TEXTLCD_MAX_CONTROLLERS; controller++) {
		u64 end = pins->busy[controller].since + pins->busy[controller].ns;

		note_busy(pins, BIT(controller), now, end > now + ns ? end - now : ns, true);
	}
	return err;
}

static int pins_flush(struct textlcd_link *link)
{
	struct textlcd_pins *pins = to_pins(link);
	int ret = drain_queue(pins) ?: set_mode(pins, pins->rs, false, 0);

	return min(ret, 0);
}

static int pins_sense(struct textlcd_link *link, u8 levels)
{
	struct textlcd_pins *pins = to_pins(link);
	int unwired = 8 - link->width;
	int ret;

	textlcd_spin(pins->fell, T_HOLD);
	ret = set_mode(pins, false, false, levels >> unwired) ?:
	      pins->ops->set_data(pins, levels >> unwired, 0);
	if (ret < 0)
		return ret;

	textlcd_spin(textlcd_now(), T_HIGH);
	ret = pins->ops->get_data(pins, false);
	return ret < 0 ? ret : ret << unwired;
}

static const struct textlcd_link_ops pins_link_ops = {
	.write = pins_write,
	.pause = pins_pause,
	.flush = pins_flush,
	.read = pins_read,
	.sense = pins_sense,
};

void textlcd_pins_init(struct textlcd_pins *pins, const struct textlcd_pins_ops *ops, int width,
		       int controllers, bool readable)
{
	*pins = (struct textlcd_pins){
		.link = {
			.ops = &pins_link_ops,
			.width = width,
			.controllers = controllers,
			.testable = readable,
			.readable = readable,
		},
		.ops = ops,
		.pace = PACE_START,
	};
}
EXPORT_SYMBOL_GPL(textlcd_pins_init);
