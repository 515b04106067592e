// SPDX-License-Identifier: GPL-2.0
/*
 * The relatives of the HD44780 that have an I2C port: AiP31068, ST7032 and ST7036.
 */
#include <linux/module.h>

#include "../protocol/native-i2c.h"
#include "i2c.h"

struct textlcd_aip31068 {
	struct textlcd_i2c_bus i2c;
	struct textlcd_native native;
};

static int read_sitronix(struct device *dev, struct textlcd_panel *panel)
{
	u32 millivolt = 3300;

	device_property_read_u32(dev, "textlcd,supply-millivolt", &millivolt);
	if (millivolt == 5000)
		textlcd_module_use_5v(panel);
	else if (millivolt != 3300)
		return dev_err_probe(dev, -EINVAL, "textlcd,supply-millivolt: give 3300 or 5000\n");

	return textlcd_read_u32(dev, "textlcd,follower-gain", 0, TEXTLCD_MAX_FOLLOWER_GAIN,
				&panel->follower_gain);
}

/* Return: NULL if the description names none. */
static const struct textlcd_light_chip *find_light_chip(struct device *dev)
{
	const char *name;
	int i;

	if (device_property_read_string(dev, "textlcd,backlight-chip", &name))
		return NULL;

	for (i = 0; i < TEXTLCD_LIGHT_CHIPS; i++) {
		if (!strcmp(name, textlcd_light_chips[i].name))
			return &textlcd_light_chips[i];
	}
	return ERR_PTR(dev_err_probe(dev, -EINVAL,
				     "textlcd,backlight-chip: \"%s\" is unknown; give pca9633, sgm31323, sn3193, sn3193-42ma or dfrobot-rgb2\n",
				     name));
}

static void warn_of_light(struct textlcd_native *native, int err)
{
	dev_warn(&textlcd_i2c_client(native->stream)->dev,
		 "the backlight's chip, %s at 0x%02x, fails (%pe), so the display goes on without it; check textlcd,backlight-chip and textlcd,backlight-address\n",
		 native->light.chip->name, native->light.address, ERR_PTR(err));
}

/* No other driver may have the chip, and it is dark until the first paint. */
static int claim_light_chip(struct i2c_client *client, struct textlcd_native *native)
{
	struct textlcd_chip_light *light = &native->light;
	struct i2c_client *claim;

	claim = devm_i2c_new_dummy_device(&client->dev, client->adapter, light->address);
	if (IS_ERR(claim))
		return dev_err_probe(&client->dev, PTR_ERR(claim),
				     "textlcd,backlight-address: another device has 0x%02x; remove that device\n",
				     light->address);

	/* If the whole bus fails here, the first paint reports that. */
	native->light_warning = warn_of_light;
	native->link.ops->backlight(&native->link, 0, 0);
	return 0;
}

static int set_up_link(struct i2c_client *client, struct textlcd_aip31068 *aip)
{
	const struct textlcd_light_chip *chip = find_light_chip(&client->dev);
	int err, tries = 0;
	u32 address;

	if (IS_ERR(chip))
		return PTR_ERR(chip);

	address = chip ? chip->address : 0;
	err = textlcd_read_u32(&client->dev, "textlcd,backlight-address", 0x08, 0x77, &address);
	if (err)
		return err;

	textlcd_native_init(&aip->native, &aip->i2c.stream, chip, address);
	do {
		err = textlcd_native_knock(&aip->native);
	} while (textlcd_probe_again(err, &tries));
	if (err)
		return dev_err_probe(&client->dev, err,
				     "nothing answers at 0x%02x; check the wiring and the address, or on a Raspberry Pi try i2c_gpio\n",
				     client->addr);
	return chip ? claim_light_chip(client, &aip->native) : 0;
}

static int textlcd_aip31068_probe(struct i2c_client *client)
{
	const struct of_device_id *row = textlcd_match(&client->dev, client->name);
	const struct textlcd_panel *module = row ? row->data : NULL;
	struct textlcd_aip31068 *aip;
	struct textlcd_bus *bus;
	int err;

	if (!module)
		return dev_err_probe(&client->dev, -ENODEV, "compatible: it is not known\n");

	aip = devm_kzalloc(&client->dev, sizeof(*aip), GFP_KERNEL);
	if (!aip)
		return -ENOMEM;

	bus = &aip->i2c.bus;
	bus->name = "i2c";
	bus->panel = *module;
	err = module->sitronix ? read_sitronix(&client->dev, &bus->panel) : 0;
	return err ?: textlcd_i2c_bus_init(&aip->i2c, client) ?: set_up_link(client, aip) ?:
	       devm_textlcd_add_hd44780(bus, &aip->native.link, NULL);
}

static const struct of_device_id textlcd_aip31068_of_match[] = {
	{ .compatible = "sitronix,st7032", .data = &textlcd_modules[TEXTLCD_ST7032] },
	{ .compatible = "sitronix,st7036", .data = &textlcd_modules[TEXTLCD_ST7036] },
	{ .compatible = "textlcd,aip31068", .data = &textlcd_modules[TEXTLCD_AIP31068] },
	{ }
};
MODULE_DEVICE_TABLE(of, textlcd_aip31068_of_match);

static const struct i2c_device_id textlcd_aip31068_ids[] = {
	{ .name = "aip31068" },
	{ .name = "st7032" },
	{ .name = "st7036" },
	{ }
};
MODULE_DEVICE_TABLE(i2c, textlcd_aip31068_ids);

static struct i2c_driver textlcd_aip31068_driver = {
	.driver = {
		.name = "textlcd-aip31068",
		.of_match_table = textlcd_aip31068_of_match,
	},
	.i2c_probe_member = textlcd_aip31068_probe,
	.id_table = textlcd_aip31068_ids,
};
module_i2c_driver(textlcd_aip31068_driver);

MODULE_AUTHOR("the textlcd developers");
MODULE_DESCRIPTION("AiP31068, ST7032 and ST7036 character LCDs on I2C");
MODULE_LICENSE("GPL");
