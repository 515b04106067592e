// SPDX-License-Identifier: GPL-2.0
/*
 * Strobes as a stream of states of the expander's pins. A state is a byte for
 * each port that has some of the controller's pins.
 */
#include "expander.h"

#define NIBBLE		0xf
#define BOTH_ENABLES	0x3
/* A longer wait is slept through, not filled with bytes. */
#define MAX_PADDING	8

static struct textlcd_expander *to_expander(struct textlcd_link *link)
{
	return container_of(link, struct textlcd_expander, link);
}

/* The pins that lead to the controller */
static u16 controller_pins(const struct textlcd_wiring *wiring)
{
	return textlcd_wiring_pins(wiring, 0, BIT(TEXTLCD_SIGNAL_LIGHT) - 1);
}

static u16 data_pins(const struct textlcd_wiring *wiring, u8 nibble)
{
	return textlcd_wiring_pins(wiring, TEXTLCD_SIGNAL_DB4, nibble);
}

static u8 port_byte(const struct textlcd_expander *ex, int port)
{
	u16 inverted = ex->wiring.light_active_low ? textlcd_wiring_lights(&ex->wiring) : 0;

	return (ex->levels ^ inverted) >> 8 * port;
}

static int expander_flush(struct textlcd_link *link)
{
	struct textlcd_expander *ex = to_expander(link);

	return textlcd_stream_flush(ex->stream, !!ex->registers);
}

static void push_state(struct textlcd_expander *ex, u16 levels)
{
	const struct textlcd_registers *regs = ex->registers;
	int port = ex->first_port;

	if (regs && !ex->stream->queued)
		textlcd_stream_push(ex->stream, regs->latch + port * regs->port_b);

	ex->levels = levels;
	for (; port < ex->first_port + ex->ports; port++)
		textlcd_stream_push(ex->stream, port_byte(ex, port));
}

/* Makes room for @states more, the first of which may strobe. */
static int make_ready(struct textlcd_expander *ex, int states)
{
	struct textlcd_i2c_stream *stream = ex->stream;
	u32 padding = stream->owed_ns ? (stream->owed_ns - 1) / (ex->ports * stream->byte_ns) : 0;

	if (padding > MAX_PADDING ||
	    !textlcd_stream_has_room(stream, (padding + states) * ex->ports))
		return expander_flush(&ex->link);

	while (padding--)
		push_state(ex, ex->levels);
	return 0;
}

static void push_nibble(struct textlcd_expander *ex, u8 enables, u8 nibble)
{
	const struct textlcd_wiring *wiring = &ex->wiring;
	u16 levels = (ex->levels & ~data_pins(wiring, NIBBLE)) | data_pins(wiring, nibble);

	push_state(ex, levels | textlcd_wiring_pins(wiring, TEXTLCD_SIGNAL_E1, enables));
	push_state(ex, levels);
}

static int expander_write(struct textlcd_link *link, u8 enables, enum textlcd_transfer transfer,
			  u8 value, u32 busy_ns)
{
	struct textlcd_expander *ex = to_expander(link);
	u16 rs = ex->wiring.pins[TEXTLCD_SIGNAL_RS], rw = ex->wiring.pins[TEXTLCD_SIGNAL_RW];
	u16 levels = (ex->levels & ~rs & ~rw) | (transfer == TEXTLCD_DATA ? rs : 0);
	bool turn = levels != ex->levels;
	int err = make_ready(ex, turn + 4);

	if (err)
		return err;

	/* Data may change as E rises, but RS and R/W must have settled. */
	if (turn)
		push_state(ex, levels);
	push_nibble(ex, enables, value >> 4);
	if (transfer != TEXTLCD_STROBE)
		push_nibble(ex, enables, value & NIBBLE);

	ex->stream->owed_ns = busy_ns;
	return 0;
}

static int expander_pause(struct textlcd_link *link, u32 ns)
{
	int err = expander_flush(link);

	textlcd_stream_pause(to_expander(link)->stream, ns);
	return err;
}

static int write_register(struct textlcd_expander *ex, u8 reg, int port, u8 value)
{
	return textlcd_stream_poke(ex->stream, ex->stream->address,
				   reg + port * ex->registers->port_b, value);
}

static int write_ports(struct textlcd_expander *ex, u8 reg, u16 pins)
{
	int port, err = 0;

	for (port = 0; port < ex->board->ports && !err; port++)
		err = write_register(ex, reg, port, pins >> 8 * port);
	return err;
}

/* Return: the mask of pins, or an error. */
static int read_ports(struct textlcd_expander *ex, u8 reg)
{
	int port, ret, pins = 0;

	for (port = 0; port < ex->board->ports; port++) {
		ret = ex->stream->read(ex->stream, reg + port * ex->registers->port_b);
		if (ret < 0)
			return ret;
		pins |= ret << 8 * port;
	}
	return pins;
}

/* Sets all pins now: also those of a port that is not in the stream. */
static int put_state(struct textlcd_expander *ex, u16 levels)
{
	int other = !ex->first_port;
	int err = expander_flush(&ex->link);

	if (err)
		return err;

	push_state(ex, levels);
	err = expander_flush(&ex->link);
	if (err || ex->ports == ex->board->ports)
		return err;
	return write_register(ex, ex->registers->latch, other, port_byte(ex, other));
}

/*
 * Takes the pins from @found to rest. E has to fall by itself, while a
 * controller that is being read has the data lines. Return: whether E was high.
 */
static int come_to_rest(struct textlcd_expander *ex, int found)
{
	const struct textlcd_wiring *wiring = &ex->wiring;
	u16 enables = textlcd_wiring_pins(wiring, TEXTLCD_SIGNAL_E1, BOTH_ENABLES);
	u16 lights = textlcd_wiring_lights(wiring), lit = ex->levels & lights;

	if (found < 0)
		return found;

	if (found & wiring->pins[TEXTLCD_SIGNAL_RW])
		found |= data_pins(wiring, NIBBLE);
	if (found & enables)
		push_state(ex, (found & ~enables & ~lights) | lit);
	return put_state(ex, lit) ?: !!(found & enables);
}

/*
 * After a loss of power, a stream runs on through all the registers, so none is
 * trusted. The pull-ups come last: they tell a reader of the buttons that all is
 * in order. Return: whether the pins had the wrong direction.
 */
static int restore_registers(struct textlcd_expander *ex)
{
	const struct textlcd_registers *regs = ex->registers;
	u16 outputs = controller_pins(&ex->wiring) | textlcd_wiring_lights(&ex->wiring);
	int step, inputs, ret = 0;

	for (step = 0; step < regs->steps && !ret; step++)
		ret = write_register(ex, regs->setup[step][0], 0, regs->setup[step][1]);

	inputs = ret ?: read_ports(ex, regs->direction);
	ret = inputs < 0 ? inputs : come_to_rest(ex, read_ports(ex, regs->latch));
	if (ret < 0)
		return ret;

	return write_ports(ex, regs->direction, ~outputs) ?: write_ports(ex, regs->polarity, 0) ?:
	       write_ports(ex, regs->pull_up, ex->board->buttons) ?: !!(inputs & outputs);
}

/* The power has just come on if the pins are inputs, or on a PCF8574 all high. */
static int expander_reset(struct textlcd_link *link)
{
	struct textlcd_expander *ex = to_expander(link);
	int fresh = expander_flush(link);

	if (!fresh && ex->registers)
		fresh = restore_registers(ex);
	else if (!fresh)
		fresh = come_to_rest(ex, ex->stream->read(ex->stream, TEXTLCD_NO_REGISTER));
	return fresh > 0 ? expander_pause(link, TEXTLCD_POWER_UP_NS) : fresh;
}

/* A colour's part is on if it is at least half as strong as the strongest. */
static unsigned int lit_signals(u32 color)
{
	u8 parts[] = { color >> 16, color >> 8, color };
	u8 strongest = max(parts[0], parts[1]);
	unsigned int i, signals = BIT(0);

	strongest = max(strongest, parts[2]);
	for (i = 0; i < ARRAY_SIZE(parts); i++) {
		if (parts[i] && 2 * parts[i] >= strongest)
			signals |= BIT(1 + i);
	}
	return signals;
}

static int expander_backlight(struct textlcd_link *link, u32 level, u32 color)
{
	struct textlcd_expander *ex = to_expander(link);
	u16 levels = ex->levels & ~textlcd_wiring_lights(&ex->wiring);

	if (level)
		levels |= textlcd_wiring_pins(&ex->wiring, TEXTLCD_SIGNAL_LIGHT,
					      lit_signals(color));
	return levels == ex->levels ? 0 : put_state(ex, levels);
}

/*
 * The rest is for testing the wires of a PCF8574. A pin that is written high is only
 * pulled up, so it can be read, and a controller that drives it has nothing to fight.
 */

/* Return: all pins, once the queue is sent; or an error. */
static int read_port(struct textlcd_expander *ex)
{
	return expander_flush(&ex->link) ?: ex->stream->read(ex->stream, TEXTLCD_NO_REGISTER);
}

/* Return: the levels of the data lines as a nibble, or an error. */
static int read_nibble(struct textlcd_expander *ex)
{
	const struct textlcd_wiring *wiring = &ex->wiring;
	int line, nibble = 0, port = read_port(ex);

	if (port < 0)
		return port;
	if ((port ^ ex->levels) & controller_pins(wiring) & ~data_pins(wiring, NIBBLE))
		return TEXTLCD_MISWIRED;

	for (line = 0; line < 4; line++)
		nibble |= port & data_pins(wiring, BIT(line)) ? BIT(line) : 0;
	return nibble;
}

/* Queues a state with E low, and with @control and @nibble high. */
static int push_idle(struct textlcd_expander *ex, u16 control, u8 nibble)
{
	u16 lit = ex->levels & textlcd_wiring_lights(&ex->wiring);
	int err = make_ready(ex, 3);

	if (!err)
		push_state(ex, lit | control | data_pins(&ex->wiring, nibble));
	return err;
}

/* Two strobes with the data lines released. Return: the byte on them, or an error. */
static int listen(struct textlcd_expander *ex, int controller, u16 control, u32 busy_ns)
{
	int half, nibble, byte = 0, err = push_idle(ex, control, NIBBLE);
	u16 idle = ex->levels;

	for (half = 0; half < 2 && !err; half++) {
		push_state(ex, idle | ex->wiring.pins[TEXTLCD_SIGNAL_E1 + controller]);
		nibble = read_nibble(ex);
		push_state(ex, idle);
		/* A controller that is still in its 8-bit mode is busy after each strobe. */
		ex->stream->owed_ns = busy_ns;
		err = min(nibble, 0) ?: make_ready(ex, 1);
		byte = byte << 4 | (nibble & NIBBLE);
	}
	return err ?: byte;
}

static int expander_read(struct textlcd_link *link, int controller, enum textlcd_transfer transfer,
			 u32 busy_ns)
{
	struct textlcd_expander *ex = to_expander(link);
	u16 rs = transfer == TEXTLCD_DATA ? ex->wiring.pins[TEXTLCD_SIGNAL_RS] : 0;

	return listen(ex, controller, rs | ex->wiring.pins[TEXTLCD_SIGNAL_RW], busy_ns);
}

static int expander_overhear(struct textlcd_link *link, int controller, u32 busy_ns)
{
	return listen(to_expander(link), controller, 0, busy_ns);
}

static int expander_sense(struct textlcd_link *link, u8 levels)
{
	struct textlcd_expander *ex = to_expander(link);
	int ret = push_idle(ex, 0, levels >> 4) ?: read_nibble(ex);

	return ret < 0 ? ret : ret << 4;
}

/*
 * In another wiring, the data pins are the control lines. The first look has them low,
 * which silences the controller; the second lets it talk, on what should be RS and R/W.
 */
static int expander_inspect(struct textlcd_link *link)
{
	struct textlcd_expander *ex = to_expander(link);
	u16 rs = ex->wiring.pins[TEXTLCD_SIGNAL_RS], rw = ex->wiring.pins[TEXTLCD_SIGNAL_RW];
	int ret = expander_reset(link) ?: read_nibble(ex);

	if (ret >= 0)
		ret = push_idle(ex, rw, 0) ?: read_port(ex);
	if (ret < 0)
		return ret;
	if (!(ret & rw))
		return TEXTLCD_TROUBLE_RW_LOW;

	ret = push_idle(ex, rs | rw, NIBBLE) ?: read_nibble(ex);
	return min(ret, 0);
}

/* Only a test raises R/W. In a wrong wiring, a data pin that it left high could be E. */
static int expander_finish(struct textlcd_link *link)
{
	struct textlcd_expander *ex = to_expander(link);
	int err = ex->levels & ex->wiring.pins[TEXTLCD_SIGNAL_RW] ? push_idle(ex, 0, 0) : 0;

	return err ?: expander_flush(link);
}

static const struct textlcd_link_ops expander_ops = {
	.reset = expander_reset,
	.write = expander_write,
	.pause = expander_pause,
	.flush = expander_finish,
	.read = expander_read,
	.sense = expander_sense,
	.inspect = expander_inspect,
	.overhear = expander_overhear,
	.backlight = expander_backlight,
};

void textlcd_expander_init(struct textlcd_expander *expander, struct textlcd_i2c_stream *stream,
			   const struct textlcd_board *board, const struct textlcd_wiring *wiring)
{
	bool port_a = controller_pins(wiring) & 0xff, port_b = controller_pins(wiring) >> 8;

	*expander = (struct textlcd_expander){
		.link = {
			.ops = &expander_ops,
			.width = 4,
			.controllers = wiring->pins[TEXTLCD_SIGNAL_E2] ? 2 : 1,
			.testable = !board->one_port && wiring->pins[TEXTLCD_SIGNAL_RW],
			.max_brightness = !!textlcd_wiring_lights(wiring),
			.has_color = wiring->pins[TEXTLCD_SIGNAL_RED],
		},
		.stream = stream,
		.board = board,
		.registers = port_a && port_b ? board->both_ports : board->one_port,
		.wiring = *wiring,
		.first_port = !port_a,
		.ports = port_a + port_b,
	};
}
