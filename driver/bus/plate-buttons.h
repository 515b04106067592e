/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The five buttons of Adafruit's plate, as an input device.
 */
#ifndef TEXTLCD_PLATE_BUTTONS_H
#define TEXTLCD_PLATE_BUTTONS_H

#include <linux/i2c.h>

#include "../protocol/expander.h"

#if IS_ENABLED(CONFIG_INPUT)
/* The link of @expander sets the chip up, and keeps it so. */
int devm_textlcd_add_buttons(struct i2c_client *client, const struct textlcd_expander *expander);
#else
static inline int devm_textlcd_add_buttons(struct i2c_client *client,
					   const struct textlcd_expander *expander)
{
	dev_info(&client->dev, "the buttons do not work, since the kernel lacks CONFIG_INPUT\n");
	return 0;
}
#endif

#endif /* TEXTLCD_PLATE_BUTTONS_H */
