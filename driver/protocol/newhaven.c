// SPDX-License-Identifier: GPL-2.0
/*
 * The module cannot be read, has no flow control, and drops a byte that comes
 * too early. Two of its commands, 0x61 and 0x62, store a setting that can lock
 * the host out. So that one lost byte never forms them, neither value is ever
 * among the two bytes after a prefix, except when that command is meant.
 */
#include "clock.h"
#include "ddram.h"
#include "newhaven.h"

enum command {
	DISPLAY_ON = 0x41,
	DISPLAY_OFF = 0x42,
	SET_CURSOR = 0x45,
	HOME = 0x46,
	UNDERLINE_ON = 0x47,
	UNDERLINE_OFF = 0x48,
	CURSOR_RIGHT = 0x4a,
	BLINK_ON = 0x4b,
	BLINK_OFF = 0x4c,
	CLEAR = 0x51,
	SET_CONTRAST = 0x52,
	SET_BRIGHTNESS = 0x53,
	LOAD_GLYPH = 0x54,
	STORE_BAUD = 0x61,
	STORE_ADDRESS = 0x62,
	SHOW_FIRMWARE = 0x70,
	SHOW_BAUD = 0x71,
	SHOW_ADDRESS = 0x72,
};

/* The vendor's own code waits longer than the datasheet's 100 ms and 100 us. */
#define POWER_UP_US	500000
#define BYTE_US		150
#define SLOWEST_US	10000

/* The datasheet's, except for clear, its kin and contrast: there, the vendor's advice */
static const struct {
	u8 command;
	u16 us;
} slow_commands[] = {
	{ HOME, 2000 }, { UNDERLINE_ON, 2000 }, { UNDERLINE_OFF, 2000 }, { CLEAR, 2000 },
	{ SET_CONTRAST, 5000 }, { LOAD_GLYPH, 200 }, { STORE_BAUD, 3000 }, { STORE_ADDRESS, 3000 },
	{ SHOW_FIRMWARE, 4000 }, { SHOW_BAUD, SLOWEST_US }, { SHOW_ADDRESS, 4000 },
};

/*
 * No baud rate, and no I2C address either, being odd; were that bit ignored, it
 * would be the factory's address. As a command it is CLEAR.
 */
#define HARMLESS_BYTE	0x51

/* With its start and stop bit */
#define BITS_PER_FRAME	10

const u32 textlcd_newhaven_bauds[TEXTLCD_NEWHAVEN_BAUDS] = {
	300, 1200, 2400, 9600, 14400, 19200, 57600, 115200
};

static struct textlcd_newhaven *to_newhaven(struct textlcd_protocol *protocol)
{
	return container_of(protocol, struct textlcd_newhaven, protocol);
}

static void newhaven_flush(struct textlcd_newhaven *nh)
{
	if (nh->queued && !nh->error) {
		textlcd_sleep_until(nh->ready);
		nh->error = nh->send(nh, nh->queue, nh->queued);
		nh->ready = textlcd_now() + nh->queue_ns;
	}
	nh->queued = 0;
}

/* A UART that is slow enough paces characters by itself. Commands always get their wait. */
static void newhaven_emit(struct textlcd_newhaven *nh, u8 byte, u32 us)
{
	nh->queue[nh->queued++] = byte;
	nh->queue_ns = us * NSEC_PER_USEC;
	if (us > BYTE_US || nh->queue_ns > nh->byte_ns || nh->queued == sizeof(nh->queue))
		newhaven_flush(nh);
}

static u32 command_us(enum command command)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(slow_commands); i++) {
		if (slow_commands[i].command == command)
			return slow_commands[i].us;
	}
	return BYTE_US;
}

static void send_command(struct textlcd_newhaven *nh, enum command command, const u8 *params,
			 size_t count)
{
	u8 last = command;
	size_t i;

	newhaven_emit(nh, TEXTLCD_NEWHAVEN_PREFIX, BYTE_US);
	for (i = 0; i < count; i++) {
		newhaven_emit(nh, last, BYTE_US);
		last = params[i];
	}
	newhaven_emit(nh, last, command_us(command));

	nh->after_seek = command == SET_CURSOR;
	nh->after_bare = !count;
}

static void send_bare(struct textlcd_newhaven *nh, enum command command)
{
	send_command(nh, command, NULL, 0);
}

static void send_value(struct textlcd_newhaven *nh, enum command command, u8 value)
{
	send_command(nh, command, &value, 1);
}

/* How far before @address the cursor must be set, for that byte not to be a storing command */
static int detour(int address)
{
	return address == STORE_BAUD || address == STORE_ADDRESS ? address - STORE_BAUD + 1 : 0;
}

static void newhaven_seek(struct textlcd_newhaven *nh, int address)
{
	int steps = detour(address);

	send_value(nh, SET_CURSOR, address - steps);
	while (steps--)
		send_bare(nh, CURSOR_RIGHT);
	nh->address = address;
}

/*
 * Ends a half-received command, by repeating one that changes nothing for longer
 * than the longest has parameters. The first byte may complete a slow command.
 * After a bus error, the module may have been reset and be deaf for longer still.
 */
static void newhaven_align(struct textlcd_newhaven *nh)
{
	enum command idle = nh->look.display_on ? DISPLAY_ON : DISPLAY_OFF;
	int sent;

	newhaven_emit(nh, TEXTLCD_NEWHAVEN_PREFIX, nh->failed ? POWER_UP_US : SLOWEST_US);
	newhaven_emit(nh, idle, BYTE_US);
	for (sent = 2; sent < TEXTLCD_GLYPH_ROWS + 4; sent += 2)
		send_bare(nh, idle);

	nh->address = TEXTLCD_NO_ADDRESS;
	nh->look_known = false;
}

/* Contrast and brightness are not sent again: the module may keep them in its EEPROM. */
static void newhaven_refresh(struct textlcd_protocol *protocol)
{
	newhaven_align(to_newhaven(protocol));
	/* This undoes a stray shift. */
	send_bare(to_newhaven(protocol), HOME);
}

static void newhaven_resync(struct textlcd_protocol *protocol)
{
	newhaven_refresh(protocol);
	to_newhaven(protocol)->levels_known = false;
}

static void newhaven_clear(struct textlcd_protocol *protocol)
{
	send_bare(to_newhaven(protocol), CLEAR);
	to_newhaven(protocol)->address = TEXTLCD_NO_ADDRESS;
}

static void newhaven_start(struct textlcd_protocol *protocol)
{
	struct textlcd_newhaven *nh = to_newhaven(protocol);

	nh->ready = textlcd_now() + POWER_UP_US * NSEC_PER_USEC;
	/* Boot messages on the line may have left a storing command waiting for its value. */
	newhaven_emit(nh, HARMLESS_BYTE, SLOWEST_US);
	newhaven_align(nh);
	newhaven_clear(protocol);
	nh->levels_known = false;
}

static void newhaven_put_glyph(struct textlcd_protocol *protocol, u8 controllers, int slot,
			       const struct textlcd_cgram *cgram)
{
	struct textlcd_newhaven *nh = to_newhaven(protocol);
	u8 params[1 + TEXTLCD_GLYPH_ROWS] = { slot };

	memcpy(params + 1, cgram->glyphs[slot], TEXTLCD_GLYPH_ROWS);
	send_command(nh, LOAD_GLYPH, params, sizeof(params));
	nh->address = TEXTLCD_NO_ADDRESS;
}

static void put_code(struct textlcd_newhaven *nh, int address, u8 code)
{
	/* The datasheet wants the cursor set before each glyph. */
	bool glyph = code < TEXTLCD_GLYPHS && !nh->after_seek && !detour(address);

	if (nh->address != address || nh->after_bare || glyph)
		newhaven_seek(nh, address);

	newhaven_emit(nh, code, BYTE_US);
	nh->address = textlcd_ddram_next(address);
	nh->after_seek = false;
	nh->after_bare = false;
}

/* How many of the cells before @cell to send again, in place of setting the cursor to it */
static int run_up(const struct textlcd_newhaven *nh, const u8 *codes, int cell, int address)
{
	int col = cell % nh->protocol.panel->cols;
	int i, gap = address - nh->address;

	if (nh->address == TEXTLCD_NO_ADDRESS || nh->after_bare || gap < 0 || gap > min(col, 2))
		return detour(address);

	for (i = 0; i <= gap; i++) {
		if (codes[cell - i] < TEXTLCD_GLYPHS && !detour(address))
			return 0;
	}
	return gap;
}

static void newhaven_put_cells(struct textlcd_protocol *protocol, const u8 *codes,
			       const bool *dirty)
{
	struct textlcd_newhaven *nh = to_newhaven(protocol);
	int nth, back;

	for (nth = 0; nth < textlcd_panel_cells(protocol->panel); nth++) {
		int cell = textlcd_ddram_cell(protocol->panel, 0, nth);
		int address = textlcd_ddram_address(protocol->panel, cell);

		if (!dirty[cell])
			continue;
		for (back = run_up(nh, codes, cell, address); back >= 0; back--)
			put_code(nh, address - back, codes[cell - back]);
	}
}

static void newhaven_put_look(struct textlcd_protocol *protocol, const struct textlcd_look *look)
{
	struct textlcd_newhaven *nh = to_newhaven(protocol);
	u32 style = look->cursor_style, restyle = style ^ nh->look.cursor_style;
	bool all = !nh->look_known;

	if (style && nh->address != textlcd_ddram_address(protocol->panel, look->cursor))
		newhaven_seek(nh, textlcd_ddram_address(protocol->panel, look->cursor));
	if (all || restyle & TEXTLCD_CURSOR_UNDERLINE)
		send_bare(nh, style & TEXTLCD_CURSOR_UNDERLINE ? UNDERLINE_ON : UNDERLINE_OFF);
	if (all || restyle & TEXTLCD_CURSOR_BLINK)
		send_bare(nh, style & TEXTLCD_CURSOR_BLINK ? BLINK_ON : BLINK_OFF);
	if (all || look->display_on != nh->look.display_on)
		send_bare(nh, look->display_on ? DISPLAY_ON : DISPLAY_OFF);
	if (!nh->levels_known || look->contrast != nh->look.contrast)
		send_value(nh, SET_CONTRAST, look->contrast);
	/* The module's levels start at 1, which is off. */
	if (!nh->levels_known || look->brightness != nh->look.brightness)
		send_value(nh, SET_BRIGHTNESS, look->brightness + 1);

	nh->look = *look;
	nh->look_known = true;
	nh->levels_known = true;
}

static int newhaven_finish(struct textlcd_protocol *protocol)
{
	struct textlcd_newhaven *nh = to_newhaven(protocol);
	int err;

	newhaven_flush(nh);
	err = nh->error;
	nh->failed = err;
	nh->error = 0;
	return err;
}

static const struct textlcd_protocol_ops newhaven_ops = {
	.start = newhaven_start,
	.resync = newhaven_resync,
	.put_glyph = newhaven_put_glyph,
	.put_cells = newhaven_put_cells,
	.put_look = newhaven_put_look,
	.finish = newhaven_finish,
	.clear = newhaven_clear,
	.refresh = newhaven_refresh,
};

void textlcd_newhaven_init(struct textlcd_newhaven *nh, const struct textlcd_panel *panel,
			   int (*send)(struct textlcd_newhaven *nh, const u8 *bytes, size_t count))
{
	*nh = (struct textlcd_newhaven){
		.protocol = { .ops = &newhaven_ops, .panel = panel },
		.send = send,
		.address = TEXTLCD_NO_ADDRESS,
		.look.display_on = true,
	};
}

bool textlcd_newhaven_has_size(u32 cols, u32 rows)
{
	return (cols == 20 && (rows == 2 || rows == 4)) || (cols == 16 && rows == 2);
}
EXPORT_SYMBOL_GPL(textlcd_newhaven_has_size);

/* Return: the parameter of STORE_BAUD for @baud, or 0. */
static u8 baud_code(u32 baud)
{
	u8 code = TEXTLCD_NEWHAVEN_BAUDS;

	while (code && textlcd_newhaven_bauds[code - 1] != baud)
		code--;
	return code;
}

bool textlcd_newhaven_has_baud(u32 baud)
{
	return baud_code(baud);
}
EXPORT_SYMBOL_GPL(textlcd_newhaven_has_baud);

void textlcd_newhaven_use_baud(struct textlcd_newhaven *nh, u32 baud)
{
	nh->baud = baud;
	nh->byte_ns = (NSEC_PER_SEC / baud + 1) * BITS_PER_FRAME;
}

static int run_alone(struct textlcd_newhaven *nh, enum command command, u8 param, size_t count)
{
	int err;

	newhaven_align(nh);
	send_command(nh, command, &param, count);
	err = newhaven_finish(&nh->protocol);
	textlcd_sleep_until(nh->ready);
	return err;
}

int textlcd_newhaven_store_baud(struct textlcd_newhaven *nh, u32 baud)
{
	if (!baud_code(baud))
		return -EINVAL;
	return run_alone(nh, STORE_BAUD, baud_code(baud), 1);
}

int textlcd_newhaven_store_address(struct textlcd_newhaven *nh, u32 address)
{
	if (!textlcd_newhaven_has_address(address))
		return -EINVAL;
	return run_alone(nh, STORE_ADDRESS, address << 1, 1);
}
EXPORT_SYMBOL_GPL(textlcd_newhaven_store_address);

int textlcd_newhaven_show_setting(struct textlcd_newhaven *nh, u32 setting)
{
	static const u8 commands[] = {
		[TEXTLCD_SETTING_FIRMWARE] = SHOW_FIRMWARE,
		[TEXTLCD_SETTING_BAUD] = SHOW_BAUD,
		[TEXTLCD_SETTING_ADDRESS] = SHOW_ADDRESS,
	};

	if (setting >= ARRAY_SIZE(commands))
		return -EINVAL;
	return run_alone(nh, commands[setting], 0, 0);
}
