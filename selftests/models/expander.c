// SPDX-License-Identifier: GPL-2.0
/*
 * The wires between an expander's pins and a module's, and a PCF8574's port. Such
 * a pin sinks current when it is low and is only pulled up when it is high, which
 * is how it is read, and how all eight start.
 */
#include "panel.h"

#define PORT_PINS	8

__u32 expander_pins(const struct panel *panel, __u16 port)
{
	const __u8 *wires = panel->config.expander;
	__u32 pins = 0;
	int i;

	for (i = 0; i < MODEL_EXPANDER_PINS; i++)
		if (port & PIN(i) && wires[i] && wires[i] < MODEL_PIN_NONE)
			pins |= PIN(wires[i]);
	return pins;
}

/* E is high before the controller wakes, so its first fall is no strobe. */
void backpack_power_on(struct panel *panel)
{
	panel->latch = 0xff;
	panel->offered = expander_pins(panel, panel->latch) & panel->wired;
	panel->driven = 0;
	panel->levels = panel_far_end(panel, panel->offered, panel->driven);
	if (panel->wired & PIN(MODEL_PIN_LED))
		panel->backlight = !(panel->config.flags & MODEL_LED_ACTIVE_LOW);
}

void backpack_write(struct panel *panel, __u8 byte, __s64 now)
{
	panel->latch = byte;
	panel_drive(panel, expander_pins(panel, byte), expander_pins(panel, (__u8)~byte), now);
}

/*
 * Most lights that are on when high have an NPN transistor, whose base holds the pin at 0.7 V.
 * A module without supply probably does the same to each of its inputs, whose protection diode
 * leads the pull-up's 100 uA to VDD. That is inferred, and was not measured.
 */
__u8 backpack_read(struct panel *panel, __s64 now)
{
	__u32 low = (~panel_sense(panel, now) & panel->wired) | panel->stuck_low;
	__u8 port = panel->latch;
	int i;

	if (!(panel->config.flags & (MODEL_LED_ACTIVE_LOW | MODEL_LED_UNLOADED)))
		low |= PIN(MODEL_PIN_LED);
	if (panel->no_supply)
		low |= panel->wired & ~PIN(MODEL_PIN_LED);
	for (i = 0; i < PORT_PINS; i++) {
		__u32 pin = expander_pins(panel, PIN(i));

		if (pin & panel->stuck_high)
			port |= PIN(i);
		if (pin & low)
			port &= ~PIN(i);
	}
	return port;
}
