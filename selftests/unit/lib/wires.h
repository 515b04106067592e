/* SPDX-License-Identifier: GPL-2.0 */
/* The HD44780 protocol on pins, or on a backpack, that lead to a model of the module. */
#ifndef UNIT_WIRES_H
#define UNIT_WIRES_H

#include "../../models/panel.h"
#include "display.h"
#include "protocol/expander.h"
#include "protocol/hd44780.h"
#include "protocol/pins.h"

/**
 * struct wires - everything from the parser to the glass
 * @display: the screen and its frame
 * @painter: paints it
 * @hd: the protocol
 * @pins: its link on GPIO lines
 * @expander: or on a backpack
 * @stream: that backpack's bus
 * @model: the module, with its slowest oscillator
 * @levels: what the host puts on each pin
 * @driven: which of them it drives
 * @pulls_down: an input that is cut off from the module reads low, not as it was left
 * @interrupt_ns: how long the host is held up before it lowers an enable
 * @fail_in: if not 0, the operation on the pins that this counts down to fails
 */
struct wires {
	struct display display;
	struct textlcd_painter painter;
	struct textlcd_hd44780 hd;
	struct textlcd_pins pins;
	struct textlcd_expander expander;
	struct textlcd_i2c_stream stream;
	struct panel model;
	u32 levels;
	u32 driven;
	bool pulls_down;
	u32 interrupt_ns;
	int fail_in;
};

/* Powers a module on. With MODEL_RW_WIRED among @flags, the host may read it. */
struct wires *wires_new(struct geometry geometry, int bits, u32 flags);
/* Powers a backpack on that is wired as @real, and that the host takes to be wired as @told. */
struct wires *wires_new_backpack(struct geometry geometry, u32 hz,
				 const struct textlcd_wiring *real,
				 const struct textlcd_wiring *told);
/* Writes @bytes to the display, and paints. Return: as textlcd_paint(). */
int wires_paint(struct wires *wires, const char *bytes, enum textlcd_paint_mode mode);
void wires_fault(struct wires *wires, enum model_fault_type type, u32 value, u32 arg);

/* Whether the model's glass shows the display's frame */
bool wires_show_frame(const struct wires *wires);
/* How many violations of any kind the model has counted */
unsigned int wires_violations(const struct wires *wires);

#endif /* UNIT_WIRES_H */
