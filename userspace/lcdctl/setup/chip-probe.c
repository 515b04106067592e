// SPDX-License-Identifier: GPL-2.0

#include <unistd.h>

#include "chip-probe.h"
#include "lcdctl/cli/fail.h"
#include "lib/base/message.h"
#include "lib/bus/i2c-dev.h"

#define ALL_HIGH	0xff
/* Four bits that are all high tell nothing, so there is a second read. */
#define READS		2
/* The first strobe may only complete half a byte that was left over. */
#define MARK_STROBES	3

/* An MCP23008's or MCP23017's registers end here, in any layout. */
#define REGISTERS	0x1b
/* IOCON's bit for the layout of an MCP23017, and where IOCON is with it and without it */
#define BANK		0x80
#define IOCON_BANKED	0x05
#define IOCON_BANKED_B	0x15
#define IOCON_PAIRED	0x0a

/**
 * struct probed - the chip that is being probed
 * @spec: what the user takes it for
 * @dev: its bus
 * @is_open: this process holds @dev
 * @must_restore: the chip is to be put back
 * @port: what a plain read gave at first. On a PCF8574, that is the level of its pins.
 * @held_low: the pins that have read low whenever all were written high
 * @has_registers: it is no PCF8574
 * @registers: if so, what they held
 */
static struct probed {
	struct spec spec;
	struct i2c_dev dev;
	bool is_open;
	bool must_restore;
	u8 port;
	u8 held_low;
	bool has_registers;
	u8 registers[REGISTERS];
} probed;

static int get(int reg)
{
	return probed.dev.stream.read(&probed.dev.stream, reg);
}

static void put(u8 reg, u8 value)
{
	textlcd_stream_poke(&probed.dev.stream, probed.dev.stream.address, reg, value);
}

/* Return: what the pins read afterwards, or an error. */
static int put_port(u8 levels)
{
	struct textlcd_i2c_stream *stream = &probed.dev.stream;
	int error = stream->write(stream, stream->address, &levels, 1);

	return error ? error : get(TEXTLCD_NO_REGISTER);
}

static void let_go(void)
{
	if (probed.is_open)
		close(probed.dev.fd);
	probed.is_open = false;
}

void probe_open(const struct spec *spec)
{
	int port;

	probed = (struct probed){ .spec = *spec };
	check_problem(i2c_dev_open(&probed.dev, spec));
	probed.is_open = true;
	port = get(TEXTLCD_NO_REGISTER);
	check_problem(i2c_dev_check_answer(&probed.dev, port));
	probed.port = port;
	probed.must_restore = true;
}

static u8 data_pins(const struct textlcd_wiring *wiring)
{
	return textlcd_wiring_pins(wiring, TEXTLCD_SIGNAL_DB4, 0xf);
}

bool probe_may_be_reading(const struct textlcd_wiring *wirings, size_t count)
{
	for (const struct textlcd_wiring *each = wirings; each < wirings + count; each++)
		if (probed.port & each->pins[TEXTLCD_SIGNAL_E1] &&
		    probed.port & each->pins[TEXTLCD_SIGNAL_RW] && ~probed.port & data_pins(each))
			return true;
	return false;
}

/* Return: the pins that read low although they are written high. After an error there are none. */
static u8 pulled_low(u8 levels)
{
	int port = put_port(levels);

	return port < 0 ? 0 : levels & ~port;
}

/* Return: the data pins of the first of @wirings in which all the pins @low are such; or 0. */
static u8 data_with(const struct textlcd_wiring *wirings, size_t count, u8 low)
{
	for (size_t i = 0; low && i < count; i++)
		if (!(low & ~data_pins(&wirings[i])))
			return data_pins(&wirings[i]);
	return 0;
}

/**
 * struct search - a search among several wirings
 * @wirings: those that the backpack may have
 * @count: how many they are
 * @high: the levels that read the controller in each of them
 * @quiet: the same, but for every pin that may be E
 * @writing: the same, but for every pin that may be R/W too
 * @lights: the pins that may be the light's
 */
struct search {
	const struct textlcd_wiring *wirings;
	size_t count;
	u8 high;
	u8 quiet;
	u8 writing;
	u8 lights;
};

/*
 * A pin that is written high is only pulled up, so nothing can fight. With R/W high too, a
 * controller drives the data lines for as long as E is high, and its zeros pull them low. One
 * wiring's E is another's data line, so until the data pins are known, all that may be E fall
 * together. That ends the read in any wiring.
 *
 * Return: the data pins, or 0 if the read has shown no zero.
 */
static u8 read_any(const struct search *search)
{
	u8 low = pulled_low(search->high);
	/* A pin that has read low is not E, so it may stay high if it could be the light's. */
	u8 after = pulled_low(search->quiet | (low & search->lights));

	/* A light's pin stays low after the read, and so does a pin that is grounded. */
	probed.held_low &= low;
	return data_with(search->wirings, search->count, low & ~after);
}

/*
 * Writes a character that has zeros in both halves, for the next read to give back. All that may
 * be R/W is low meanwhile, so that no controller drives a line if @wiring is not the right one.
 */
static void leave_mark(const struct search *search, const struct textlcd_wiring *wiring)
{
	u8 idle = search->writing & ~wiring->pins[TEXTLCD_SIGNAL_DB4];

	idle |= wiring->pins[TEXTLCD_SIGNAL_RS];
	put_port(idle);
	for (int strobes = 0; strobes < MARK_STROBES; strobes++) {
		put_port(idle | wiring->pins[TEXTLCD_SIGNAL_E1]);
		put_port(idle);
	}
	put_port(search->quiet);
}

/* Return: the data pins, or 0. */
static u8 find_data_pins(const struct search *search)
{
	u8 data = 0;

	for (int reads = 0; reads < READS && !data; reads++)
		data = read_any(search);

	/* A controller that holds nothing but ones reads as if it were not there. */
	for (size_t i = 0; i < search->count && !data; i++) {
		leave_mark(search, &search->wirings[i]);
		data = read_any(search);
	}
	return data;
}

/*
 * Strobes the E of @wiring from the levels @idle. One data line may be shorted to ground.
 * Return: whether data lines fall with that. @light_is_low gets what the light's pin reads.
 */
static bool answers(const struct textlcd_wiring *wiring, u8 idle, bool *light_is_low)
{
	u8 data = data_pins(wiring), at_rest = pulled_low(idle), fallen = 0;
	u8 light = wiring->pins[TEXTLCD_SIGNAL_LIGHT];

	for (int reads = 0; reads < READS; reads++) {
		fallen |= pulled_low(idle | wiring->pins[TEXTLCD_SIGNAL_E1]);
		at_rest |= pulled_low(idle);
	}
	if (!(fallen & ~at_rest & data) || __builtin_popcount(at_rest & data) > 1)
		return false;
	*light_is_low = (light & ~idle ? pulled_low(idle | light) : at_rest) & light;
	return true;
}

/*
 * With the data pins known, RS may be low. The status then comes, whose busy flag is a zero
 * whatever the controller holds. A bridge from RS to R/W prevents that, and leaves the data.
 */
static int find_control_pins(const struct search *search, u8 data, bool *light_is_low)
{
	for (int with_rs = 0; with_rs < 2; with_rs++) {
		for (size_t i = 0; i < search->count; i++) {
			const struct textlcd_wiring *wiring = &search->wirings[i];
			u8 idle = search->high & ~wiring->pins[TEXTLCD_SIGNAL_E1];

			/* This wiring's light may be another wiring's E. */
			idle &= search->quiet | ~wiring->pins[TEXTLCD_SIGNAL_LIGHT];
			if (!with_rs)
				idle &= ~wiring->pins[TEXTLCD_SIGNAL_RS];
			if (data_pins(wiring) == data && answers(wiring, idle, light_is_low))
				return i;
		}
	}
	return -1;
}

int probe_find_wiring(const struct textlcd_wiring *wirings, size_t count, bool *light_is_low)
{
	struct search search = { wirings, count, ALL_HIGH, ALL_HIGH, ALL_HIGH };
	bool at_rest = false;

	for (const struct textlcd_wiring *each = wirings; each < wirings + count; each++) {
		u8 enable = each->pins[TEXTLCD_SIGNAL_E1], rw = each->pins[TEXTLCD_SIGNAL_RW];

		search.high &= ~each->pins[TEXTLCD_SIGNAL_E2];
		search.quiet &= search.high & ~enable;
		search.writing &= search.quiet & ~rw;
		search.lights |= each->pins[TEXTLCD_SIGNAL_LIGHT];
		at_rest |= !(probed.port & (enable | rw));
	}

	/* R/W has to be high before E rises. */
	if (at_rest)
		put_port(search.quiet);
	probed.held_low = ALL_HIGH;
	return find_control_pins(&search, find_data_pins(&search), light_is_low);
}

bool probe_holds_low(const struct textlcd_wiring *wiring)
{
	u8 needed = textlcd_wiring_pins(wiring, TEXTLCD_SIGNAL_DB4, BIT(TEXTLCD_SIGNAL_RW) - 1);

	return probed.held_low & needed;
}

/*
 * A PCF8574 gives back what it was sent, again and again. Other chips take that byte for a
 * register's number, and go on to the next register with each read.
 */
bool probe_save(void)
{
	probed.has_registers = put_port(probed.port) != probed.port;
	for (int reads = 0; !probed.has_registers && reads < REGISTERS; reads++)
		probed.has_registers = get(TEXTLCD_NO_REGISTER) != probed.port;
	for (int reg = 0; probed.has_registers && reg < REGISTERS; reg++)
		probed.registers[reg] = get(reg);
	let_go();
	return probed.has_registers;
}

void probe_accept(void)
{
	let_go();
	probed.must_restore = false;
}

static void restore_register(int reg)
{
	if (get(reg) != probed.registers[reg])
		put(reg, probed.registers[reg]);
}

static bool is_banked(u8 iocon, u8 mirror)
{
	return iocon & BANK && iocon == mirror;
}

/*
 * The layout comes first. Going down, the latches are then right before the pins become outputs.
 * Going up mends the latches of inputs, which a write to the port's register has changed.
 */
static void restore_registers(void)
{
	const u8 *saved = probed.registers;
	bool banked = is_banked(saved[IOCON_BANKED], saved[IOCON_BANKED_B]);

	if (get(IOCON_BANKED) & BANK)
		put(IOCON_BANKED, 0);
	if (banked)
		put(IOCON_PAIRED, saved[IOCON_BANKED]);

	for (int reg = REGISTERS; reg--;)
		restore_register(reg);
	for (int reg = 0; reg < REGISTERS; reg++)
		restore_register(reg);
}

const char *probe_restore(void)
{
	const char *problem;

	if (!probed.must_restore)
		return NULL;
	probed.must_restore = false;
	problem = probed.is_open ? NULL : i2c_dev_open(&probed.dev, &probed.spec);
	if (problem)
		return problem;
	probed.is_open = true;

	if (probed.has_registers)
		restore_registers();
	else if (get(TEXTLCD_NO_REGISTER) != probed.port)
		put_port(probed.port);
	let_go();
	return NULL;
}
