// SPDX-License-Identifier: GPL-2.0

#include <unistd.h>

#include "base/message.h"
#include "display/i2c-dev.h"
#include "suspect.h"

#define ALL_HIGH	0xff
/* Four bits that are all high tell nothing, so there is a second read. */
#define READS		2

/* An MCP23008's or MCP23017's registers end here, in any layout. */
#define REGISTERS	0x1b
/* IOCON's bit for the layout of an MCP23017, and where IOCON is with it and without it */
#define BANK		0x80
#define IOCON_BANKED	0x05
#define IOCON_BANKED_B	0x15
#define IOCON_PAIRED	0x0a

/**
 * struct suspect - the chip
 * @spec: what the user takes it for
 * @dev: its bus
 * @is_open: this process holds @dev
 * @is_suspect: it is to be put back
 * @port: what a plain read gave at first. On a PCF8574, that is the level of its pins.
 * @has_registers: it is no PCF8574
 * @registers: if so, what they held
 */
static struct suspect {
	struct spec spec;
	struct i2c_dev dev;
	bool is_open;
	bool is_suspect;
	u8 port;
	bool has_registers;
	u8 registers[REGISTERS];
} suspect;

static int get(int reg)
{
	return suspect.dev.stream.read(&suspect.dev.stream, reg);
}

static void put(u8 reg, u8 value)
{
	textlcd_stream_poke(&suspect.dev.stream, suspect.dev.stream.address, reg, value);
}

/* Return: what the pins read afterwards, or an error. */
static int put_port(u8 levels)
{
	struct textlcd_i2c_stream *stream = &suspect.dev.stream;

	return stream->write(stream, stream->address, &levels, 1) ?: get(TEXTLCD_NO_REGISTER);
}

static void let_go(void)
{
	if (suspect.is_open)
		close(suspect.dev.fd);
	suspect.is_open = false;
}

void suspect_open(const struct spec *spec)
{
	int port;

	suspect = (struct suspect){ .spec = *spec };
	i2c_dev_open(&suspect.dev, spec);
	suspect.is_open = true;
	port = get(TEXTLCD_NO_REGISTER);
	i2c_dev_check_answer(&suspect.dev, port);
	suspect.port = port;
	suspect.is_suspect = true;
}

static u8 data_pins(const struct textlcd_wiring *wiring)
{
	return textlcd_wiring_pins(wiring, TEXTLCD_SIGNAL_DB4, 0xf);
}

bool suspect_may_be_reading(const struct textlcd_wiring *wirings, size_t count)
{
	for (const struct textlcd_wiring *each = wirings; each < wirings + count; each++)
		if (suspect.port & each->pins[TEXTLCD_SIGNAL_E1] &&
		    suspect.port & each->pins[TEXTLCD_SIGNAL_RW] && ~suspect.port & data_pins(each))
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

/*
 * A pin that is written high is only pulled up, so nothing can fight. With R/W high too, a
 * controller drives the data lines for as long as E is high, and some of them go low. One
 * wiring's E is another's data line, so until the data pins are known, all that may be E fall
 * together. That ends the read in any wiring, and the next read gives other bits.
 *
 * Return: the data pins, or 0. @low gets the pins that were low during the read.
 */
static u8 find_data_pins(const struct textlcd_wiring *wirings, size_t count, u8 high, u8 *low)
{
	bool at_rest = false;
	u8 quiet = high, lights = 0, data = 0;

	for (const struct textlcd_wiring *each = wirings; each < wirings + count; each++) {
		quiet &= ~each->pins[TEXTLCD_SIGNAL_E1];
		lights |= textlcd_wiring_lights(each);
		at_rest |= !(suspect.port &
			     (each->pins[TEXTLCD_SIGNAL_E1] | each->pins[TEXTLCD_SIGNAL_RW]));
	}

	/* R/W has to be high before E rises. */
	if (at_rest)
		put_port(quiet);
	for (int reads = READS; reads-- && !data;) {
		*low = pulled_low(high);
		data = data_with(wirings, count, *low & ~lights);

		/* A light's pin stays low after the read, and so does a pin that is grounded. */
		if (!data && (*low || reads))
			data = data_with(wirings, count, *low & ~pulled_low(quiet));
	}
	return data;
}

/* E is the pin whose fall lets the data lines rise. One of them may be shorted to ground. */
int suspect_find_wiring(const struct textlcd_wiring *wirings, size_t count, bool *light_is_low)
{
	u8 high = ALL_HIGH, tried = 0, low, data;

	for (size_t i = 0; i < count; i++)
		high &= ~wirings[i].pins[TEXTLCD_SIGNAL_E2];
	data = find_data_pins(wirings, count, high, &low);

	for (size_t i = 0; i < count; i++) {
		u8 enable = wirings[i].pins[TEXTLCD_SIGNAL_E1], still_low;

		if (data_pins(&wirings[i]) != data || tried & enable)
			continue;
		tried |= enable;
		still_low = pulled_low(high & ~enable);
		if (low & data & ~still_low && __builtin_popcount(still_low & data) <= 1) {
			*light_is_low = still_low & wirings[i].pins[TEXTLCD_SIGNAL_LIGHT];
			return i;
		}
	}
	return -1;
}

/*
 * A PCF8574 gives back what it was sent, again and again. Other chips take that byte for a
 * register's number, and go on to the next register with each read.
 */
bool suspect_record(void)
{
	suspect.has_registers = put_port(suspect.port) != suspect.port;
	for (int reads = 0; !suspect.has_registers && reads < REGISTERS; reads++)
		suspect.has_registers = get(TEXTLCD_NO_REGISTER) != suspect.port;
	for (int reg = 0; suspect.has_registers && reg < REGISTERS; reg++)
		suspect.registers[reg] = get(reg);
	let_go();
	return suspect.has_registers;
}

void suspect_clear(void)
{
	let_go();
	suspect.is_suspect = false;
}

static void restore_register(int reg)
{
	if (get(reg) != suspect.registers[reg])
		put(reg, suspect.registers[reg]);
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
	const u8 *saved = suspect.registers;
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

void suspect_restore(void)
{
	if (!suspect.is_suspect)
		return;
	suspect.is_suspect = false;
	if (!suspect.is_open)
		i2c_dev_open(&suspect.dev, &suspect.spec);
	suspect.is_open = true;

	if (suspect.has_registers)
		restore_registers();
	else if (get(TEXTLCD_NO_REGISTER) != suspect.port)
		put_port(suspect.port);
	let_go();
}
