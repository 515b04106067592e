// SPDX-License-Identifier: GPL-2.0
#include "protocol/clock.h"
#include "protocol/modules.h"
#include "wires.h"

#define ENABLE_PINS	(PIN(MODEL_PIN_E1) | PIN(MODEL_PIN_E2))

static struct wires *to_wires(struct textlcd_pins *pins)
{
	return container_of(pins, struct wires, pins);
}

static int drive(struct textlcd_pins *pins, u32 mask, u32 levels)
{
	struct wires *wires = to_wires(pins);

	if (wires->fail_in && !--wires->fail_in)
		return -EIO;

	wires->levels = (wires->levels & ~mask) | levels;
	panel_drive(&wires->model, wires->levels, wires->driven, textlcd_now());
	return 0;
}

static int set_data(struct textlcd_pins *pins, u8 data, u8 enables)
{
	return drive(pins, DATA_PINS | ENABLE_PINS,
		     data << (8 - pins->link.width) | enables << MODEL_PIN_E1);
}

static int set_enables(struct textlcd_pins *pins, u8 enables)
{
	if (!enables)
		textlcd_sleep_until(textlcd_now() + to_wires(pins)->interrupt_ns);
	return drive(pins, ENABLE_PINS, enables << MODEL_PIN_E1);
}

static int set_control(struct textlcd_pins *pins, bool rs, bool rw)
{
	return drive(pins, PIN(MODEL_PIN_RS) | PIN(MODEL_PIN_RW),
		     rs << MODEL_PIN_RS | rw << MODEL_PIN_RW);
}

static int set_direction(struct textlcd_pins *pins, bool input, u8 data)
{
	struct wires *wires = to_wires(pins);

	wires->driven = input ? ~DATA_PINS : ~0U;
	return input && !wires->pulls_down ? drive(pins, 0, 0) : set_data(pins, data, 0);
}

static int get_data(struct textlcd_pins *pins, bool flag_only)
{
	return (u8)panel_sense(&to_wires(pins)->model, textlcd_now()) >> (8 - pins->link.width);
}

static void drain(struct textlcd_pins *pins)
{
	for (u64 due; (due = textlcd_pins_step(pins));)
		textlcd_sleep_until(due);
}

static const struct textlcd_pins_ops readable_ops = {
	set_data, set_enables, set_control, set_direction, get_data
};

static const struct textlcd_pins_ops queued_ops = {
	set_data, set_enables, set_control, .drain = drain
};

struct wires *wires_new(struct geometry geometry, int bits, u32 flags)
{
	static struct wires wires;
	struct textlcd_panel *panel = &wires.display.panel;

	wires = (struct wires){ .driven = ~0U };
	display_init(&wires.display, geometry);
	if (flags & MODEL_WS0010) {
		panel->ws0010 = true;
		panel->clear_us = textlcd_modules[TEXTLCD_WS0010].clear_us;
	}

	panel_init(&wires.model, &(struct model_config){
		.flags = flags | (geometry.linear ? MODEL_LINEAR : 0),
		.cols = panel->cols, .rows = panel->rows, .chips = panel->controllers,
		.bits = bits, .exec_us = 55, .clear_us = panel->ws0010 ? 6200 : 2170,
	}, textlcd_now());

	textlcd_pins_init(&wires.pins, flags & MODEL_RW_WIRED ? &readable_ops : &queued_ops, bits,
			  panel->controllers, flags & MODEL_RW_WIRED);
	textlcd_hd44780_init(&wires.hd, panel, &wires.pins.link);
	textlcd_painter_init(&wires.painter, &wires.hd.protocol);
	return &wires;
}

static void pass_bytes(struct textlcd_i2c_stream *stream, int count)
{
	textlcd_sleep_until(textlcd_now() + count * stream->byte_ns);
}

static int stream_write(struct textlcd_i2c_stream *stream, u8 address, u8 *bytes, size_t count)
{
	struct wires *wires = container_of(stream, struct wires, stream);

	if (wires->fail_in && !--wires->fail_in)
		return -EIO;

	for (size_t i = 0; i < count; i++) {
		pass_bytes(stream, i ? 1 : 2);
		backpack_write(&wires->model, bytes[i], textlcd_now());
	}
	return 0;
}

static int stream_read(struct textlcd_i2c_stream *stream, int reg)
{
	u8 port;

	pass_bytes(stream, 1);
	port = backpack_read(&container_of(stream, struct wires, stream)->model, textlcd_now());
	pass_bytes(stream, 1);
	return port;
}

struct wires *wires_new_backpack(struct geometry geometry, u32 hz,
				 const struct textlcd_wiring *real,
				 const struct textlcd_wiring *told)
{
	static const u8 module_pins[] = {
		4, 5, 6, 7, MODEL_PIN_E1, MODEL_PIN_E2, MODEL_PIN_RS, MODEL_PIN_RW, MODEL_PIN_LED,
	};
	struct wires *wires = wires_new(geometry, 4,
					(real->pins[TEXTLCD_SIGNAL_RW] ? MODEL_RW_WIRED : 0) |
					(real->light_active_low ? MODEL_LED_ACTIVE_LOW : 0) |
					(textlcd_wiring_lights(real) ? MODEL_LED_GPIO : 0));
	u8 *port = wires->model.config.expander;

	for (size_t signal = 0; signal < ARRAY_SIZE(module_pins); signal++)
		if (real->pins[signal])
			port[ffs(real->pins[signal]) - 1] = module_pins[signal];
	backpack_power_on(&wires->model);

	wires->stream = (struct textlcd_i2c_stream){ stream_write, stream_read };
	textlcd_stream_set_clock(&wires->stream, hz);
	textlcd_expander_init(&wires->expander, &wires->stream,
			      textlcd_board_find("textlcd,hd44780-pcf8574"), told);
	wires->hd.link = &wires->expander.link;
	return wires;
}

int wires_paint(struct wires *wires, const char *bytes, enum textlcd_paint_mode mode)
{
	say(&wires->display, bytes);
	return textlcd_paint(&wires->painter, &wires->display.frame, mode);
}

void wires_fault(struct wires *wires, enum model_fault_type type, u32 value, u32 arg)
{
	struct model_fault fault = { .type = type, .value = value, .arg = arg };

	textlcd_sleep_until(textlcd_now() + 100 * NSEC_PER_MSEC);
	panel_fault(&wires->model, &fault, textlcd_now());
	textlcd_sleep_until(textlcd_now() + 100 * NSEC_PER_MSEC);
}

static bool shows_ram(const struct wires *wires, const struct model_glass *glass)
{
	const struct textlcd_frame *frame = &wires->display.frame;
	const struct textlcd_panel *panel = &wires->display.panel;

	for (int row = 0; row < panel->rows; row++)
		if (memcmp(glass->codes[row], frame->codes + row * panel->cols, panel->cols))
			return false;

	for (int chip = 0; chip < panel->controllers; chip++)
		for (int slot = 0; slot < TEXTLCD_GLYPHS; slot++)
			if (frame->cgram[chip].slots & BIT(slot) &&
			    memcmp(glass->cgram[chip] + 8 * slot,
				   frame->cgram[chip].glyphs[slot], 8))
				return false;
	return true;
}

bool wires_show_frame(const struct wires *wires)
{
	const struct textlcd_look *look = &wires->display.frame.look;
	struct model_glass glass;
	int cursor;

	panel_look(&wires->model, &glass);
	if (!look->display_on || !glass.on)
		return look->display_on == glass.on;

	cursor = glass.cursor_row * (int)wires->display.panel.cols + glass.cursor_col;
	return shows_ram(wires, &glass) && glass.tall == look->tall_font && !glass.wrong_lines &&
	       glass.cursor_style == look->cursor_style && glass.cursors == !!look->cursor_style &&
	       (!glass.cursors || cursor == look->cursor);
}

unsigned int wires_violations(const struct wires *wires)
{
	unsigned int sum = 0;

	for (int i = 0; i < MODEL_VIOLATIONS; i++)
		sum += wires->model.counts.violations[i];
	return sum;
}
