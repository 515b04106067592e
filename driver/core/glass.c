// SPDX-License-Identifier: GPL-2.0
/*
 * One paint, and what the log says of it.
 */
#include <linux/ratelimit.h>

#include "glass.h"
#include "outputs.h"

void textlcd_glass_init(struct textlcd_glass *glass, struct device *dev, struct textlcd_bus *bus)
{
	glass->dev = dev;
	glass->bus = bus;
	textlcd_painter_init(&glass->painter, bus->protocol);
	ratelimit_state_init(&glass->log_limit, 60 * HZ, 3);
	ratelimit_set_flags(&glass->log_limit, RATELIMIT_MSG_ON_RELEASE);
}

int textlcd_glass_paint(struct textlcd_glass *glass, const struct textlcd_frame *frame,
			enum textlcd_paint_mode mode)
{
	int err;

	if (mode != TEXTLCD_PAINT_CHANGES)
		textlcd_outputs_forget(glass->bus);

	/* The outputs are beside the bus, and work when it does not. */
	err = textlcd_paint(&glass->painter, frame, mode);
	return textlcd_outputs_set(glass->bus, &frame->look) ?: err;
}

void textlcd_glass_report(struct textlcd_glass *glass, int err)
{
	const struct textlcd_bus *bus = glass->bus;
	bool timed = bus->link && bus->link->readable && !bus->link->polling;
	const char *port = bus->dev ? dev_name(bus->dev) : bus->port;

	if (err) {
		if (glass->error_logged || !__ratelimit(&glass->log_limit))
			return;
		dev_err(glass->dev, "bus error on %s (%pe); check wiring and power; retrying\n",
			port, ERR_PTR(err));
		glass->error_logged = true;
		return;
	}

	if (glass->error_logged)
		dev_notice(glass->dev, "%s works again\n", port);
	glass->error_logged = false;

	if (timed && !glass->busy_logged && __ratelimit(&glass->log_limit))
		dev_warn(glass->dev,
			 "the busy flag does not work, using timed waits; check R/W, or run \"lcdctl test wires\"\n");
	glass->busy_logged = timed;
}
