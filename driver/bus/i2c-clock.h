/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The I2C core does not know a bus's clock, so this asks the adapter's description.
 */
#ifndef TEXTLCD_I2C_CLOCK_H
#define TEXTLCD_I2C_CLOCK_H

#include <linux/i2c.h>
#include <linux/property.h>

static inline u32 textlcd_i2c_hz(struct i2c_client *client)
{
	struct i2c_adapter *adapter = client->adapter;
	struct device *dev;
	u32 value;

	/* Behind a multiplexer, it is the root that makes the clock. */
	while (i2c_parent_is_i2c_adapter(adapter))
		adapter = i2c_parent_is_i2c_adapter(adapter);

	dev = &adapter->dev;
	if (!dev_fwnode(dev) && dev->parent)
		dev = dev->parent;

	if (!device_property_read_u32(dev, "i2c-gpio,delay-us", &value) && value)
		return USEC_PER_SEC / 2 / value ?: 1;
	if (!device_property_read_u32(dev, "clock-frequency", &value) && value)
		return value;
	return I2C_MAX_STANDARD_MODE_FREQ;
}

#endif /* TEXTLCD_I2C_CLOCK_H */
