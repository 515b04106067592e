// SPDX-License-Identifier: GPL-2.0
/*
 * An HD44780-family display behind a PCF8574 backpack.
 */
#include <linux/module.h>

#include "i2c.h"

struct textlcd_pcf8574 {
	struct textlcd_i2c_bus i2c;
	struct textlcd_expander expander;
};

static int textlcd_pcf8574_probe(struct i2c_client *client)
{
	struct textlcd_pcf8574 *pcf = devm_kzalloc(&client->dev, sizeof(*pcf), GFP_KERNEL);

	if (!pcf)
		return -ENOMEM;

	return textlcd_i2c_bus_init(&pcf->i2c, client) ?:
	       devm_textlcd_add_expander(&pcf->i2c.bus, &pcf->expander, &pcf->i2c.stream,
					 client->name);
}

static const struct of_device_id textlcd_pcf8574_of_match[] = {
	{ .compatible = "textlcd,hd44780-pcf8574" },
	{ }
};
MODULE_DEVICE_TABLE(of, textlcd_pcf8574_of_match);

static const struct i2c_device_id textlcd_pcf8574_ids[] = {
	{ .name = "hd44780-pcf8574" },
	{ }
};
MODULE_DEVICE_TABLE(i2c, textlcd_pcf8574_ids);

static struct i2c_driver textlcd_pcf8574_driver = {
	.driver = {
		.name = "textlcd-pcf8574",
		.of_match_table = textlcd_pcf8574_of_match,
	},
	.i2c_probe_member = textlcd_pcf8574_probe,
	.id_table = textlcd_pcf8574_ids,
};
module_i2c_driver(textlcd_pcf8574_driver);

MODULE_AUTHOR("the textlcd developers");
MODULE_DESCRIPTION("HD44780 character LCDs behind a PCF8574 backpack");
MODULE_LICENSE("GPL");
