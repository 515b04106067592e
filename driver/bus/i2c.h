/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What the I2C buses share. It is inline so that the core needs no I2C.
 */
#ifndef TEXTLCD_BUS_I2C_H
#define TEXTLCD_BUS_I2C_H

#include <linux/i2c.h>
#include <linux/property.h>

#include "../compat.h"
#include "../probe/probe.h"
#include "../protocol/i2c-stream.h"

/* The I2C core does not know a bus's clock. Return: what its description says, or 0. */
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
	return 0;
}

/* A display whose link is a stream of bytes to the device that was probed */
struct textlcd_i2c_bus {
	struct textlcd_bus bus;
	struct textlcd_i2c_stream stream;
};

static inline struct i2c_client *textlcd_i2c_client(struct textlcd_i2c_stream *stream)
{
	return to_i2c_client(container_of(stream, struct textlcd_i2c_bus, stream)->bus.dev);
}

static inline int textlcd_i2c_write(struct textlcd_i2c_stream *stream, u8 address, u8 *bytes,
				    size_t count)
{
	struct i2c_msg message = { .addr = address, .buf = bytes, .len = count };
	int ret = i2c_transfer(textlcd_i2c_client(stream)->adapter, &message, 1);

	return ret == 1 ? 0 : ret < 0 ? ret : -EIO;
}

static inline int textlcd_i2c_read(struct textlcd_i2c_stream *stream, int reg)
{
	struct i2c_client *client = textlcd_i2c_client(stream);

	return reg == TEXTLCD_NO_REGISTER ? i2c_smbus_read_byte(client) :
					    i2c_smbus_read_byte_data(client, reg);
}

static inline int textlcd_i2c_bus_init(struct textlcd_i2c_bus *i2c, struct i2c_client *client)
{
	const struct i2c_adapter_quirks *quirks = client->adapter->quirks;

	if (!i2c_check_functionality(client->adapter, I2C_FUNC_I2C))
		return dev_err_probe(&client->dev, -EOPNOTSUPP,
				     "the adapter speaks only SMBus; use a full I2C one\n");

	i2c->stream.limit = quirks ? quirks->max_write_len : 0;
	if (i2c->stream.limit && i2c->stream.limit < TEXTLCD_I2C_LEAST)
		return dev_err_probe(&client->dev, -EOPNOTSUPP,
				     "the adapter writes only %u bytes at a time; use one that writes %d\n",
				     i2c->stream.limit, TEXTLCD_I2C_LEAST);

	i2c->bus.dev = &client->dev;
	i2c->bus.address = client->addr;
	i2c->stream.address = client->addr;
	i2c->stream.write = textlcd_i2c_write;
	i2c->stream.read = textlcd_i2c_read;
	textlcd_stream_set_clock(&i2c->stream, textlcd_i2c_hz(client));
	return 0;
}

#endif /* TEXTLCD_BUS_I2C_H */
