/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What a bus driver calls in its probe, to get from a device's properties to a display.
 */
#ifndef TEXTLCD_PROBE_H
#define TEXTLCD_PROBE_H

#include "../core/bus.h"

/*
 * Return: the row of the driver's of_match_table that the device's compatible names. If none does,
 * that which is @name without its vendor; or NULL.
 */
const struct of_device_id *textlcd_match(struct device *dev, const char *name);

/*
 * Adjusts the bus's panel, an entry of textlcd_modules[], to the device's
 * properties, and registers the display until the device is unbound.
 * @enables_property gave the link its enables, for messages; NULL if none can.
 */
int devm_textlcd_add_hd44780(struct textlcd_bus *bus, struct textlcd_link *link,
			     const char *enables_property);

/*
 * The same for a display behind the board that textlcd_match() finds for @name.
 * This sets the name and the panel, and makes the link.
 */
int devm_textlcd_add_expander(struct textlcd_bus *bus, struct textlcd_expander *expander,
			      struct textlcd_i2c_stream *stream, const char *name);

/* Sets up an NHD-0220D3Z. For @send, see &struct textlcd_newhaven. */
void textlcd_bus_init_newhaven(struct textlcd_bus *bus,
			       int (*send)(struct textlcd_newhaven *nh, const u8 *bytes,
					   size_t count));
/* Follows textlcd_bus_init_newhaven(); otherwise as for an HD44780. */
int devm_textlcd_add_newhaven(struct textlcd_bus *bus);

/* Reads an optional property. If it is absent, *@value is kept. A wrong one is logged. */
int textlcd_read_u32(struct device *dev, const char *name, u32 low, u32 high, u32 *value);

#endif /* TEXTLCD_PROBE_H */
