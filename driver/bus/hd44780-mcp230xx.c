// SPDX-License-Identifier: GPL-2.0
/*
 * An HD44780-family display behind an MCP23008 or MCP23017, as on Adafruit's boards.
 */
#include <linux/module.h>

#include "i2c.h"
#include "plate-buttons.h"

struct textlcd_mcp230xx {
	struct textlcd_i2c_bus i2c;
	struct textlcd_expander expander;
};

static int textlcd_mcp230xx_probe(struct i2c_client *client)
{
	struct textlcd_mcp230xx *mcp;
	int err;

	mcp = devm_kzalloc(&client->dev, sizeof(*mcp), GFP_KERNEL);
	if (!mcp)
		return -ENOMEM;

	err = textlcd_i2c_bus_init(&mcp->i2c, client) ?:
	      devm_textlcd_add_expander(&mcp->i2c.bus, &mcp->expander, &mcp->i2c.stream,
					client->name);
	if (err || !mcp->expander.board->buttons)
		return err;
	return devm_textlcd_add_buttons(client, &mcp->expander);
}

static const struct of_device_id textlcd_mcp230xx_of_match[] = {
	{ .compatible = "adafruit,rgb-lcd-plate" },
	{ .compatible = "textlcd,hd44780-mcp23008" },
	{ .compatible = "textlcd,hd44780-mcp23017" },
	{ }
};
MODULE_DEVICE_TABLE(of, textlcd_mcp230xx_of_match);

static const struct i2c_device_id textlcd_mcp230xx_ids[] = {
	{ .name = "hd44780-mcp23008" },
	{ .name = "hd44780-mcp23017" },
	{ .name = "rgb-lcd-plate" },
	{ }
};
MODULE_DEVICE_TABLE(i2c, textlcd_mcp230xx_ids);

static struct i2c_driver textlcd_mcp230xx_driver = {
	.driver = {
		.name = "textlcd-mcp230xx",
		.of_match_table = textlcd_mcp230xx_of_match,
	},
	.i2c_probe_member = textlcd_mcp230xx_probe,
	.id_table = textlcd_mcp230xx_ids,
};
module_i2c_driver(textlcd_mcp230xx_driver);

MODULE_AUTHOR("the textlcd developers");
MODULE_DESCRIPTION("HD44780 character LCDs behind an MCP23008 or MCP23017");
MODULE_LICENSE("GPL");
