// SPDX-License-Identifier: GPL-2.0
/* The adapters that can lead to the model's I2C bus, and what each of them cannot do. */
#include <linux/of.h>

#include "compat.h"
#include "rig.h"

#define EVERYTHING	(I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL)
#define NO_QUICK	(EVERYTHING & ~I2C_FUNC_SMBUS_QUICK)

/**
 * struct adapter_type - a row for each &enum model_adapter
 * @name: as its driver gives it
 * @functionality: without I2C_FUNC_SMBUS_QUICK, the driver refuses an address alone
 * @quirks: the limits that the driver declares
 * @longest_write: a limit that the driver enforces without declaring it
 * @only_write_then_read: likewise; no other messages can share a transfer
 * @pads_empty_write: an address alone is followed by a zero byte. The MCP2221's driver does
 *		      that to an SMBus quick write. Its source does not tell what the chip
 *		      makes of an empty I2C message, so the model assumes the same.
 */
static const struct adapter_type {
	const char *name;
	u32 functionality;
	struct i2c_adapter_quirks quirks;
	u16 longest_write;
	bool only_write_then_read;
	bool pads_empty_write;
} types[MODEL_ADAPTERS] = {
	[MODEL_PLAIN_ADAPTER] = { NULL, EVERYTHING },
	[MODEL_TINY_USB] = { "i2c-tiny-usb at bus 001 device 004", EVERYTHING },
	[MODEL_MCP2221] = { "MCP2221 usb-i2c bridge", EVERYTHING,
		.only_write_then_read = true, .pads_empty_write = true },
	[MODEL_CP2112] = { "CP2112 SMBus Bridge on hidraw0", NO_QUICK,
		.only_write_then_read = true, .longest_write = 61 },
	[MODEL_FT260] = { "FT260 usb-i2c bridge", NO_QUICK,
		.quirks = { I2C_AQ_COMB_WRITE_THEN_READ, .max_comb_1st_msg_len = 2 } },
	/* This driver names the adapter after the chip's serial number. */
	[MODEL_CP2615] = { "0001A2B3", EVERYTHING,
		.quirks = { I2C_AQ_COMB_WRITE_THEN_READ | I2C_AQ_NO_ZERO_LEN,
			    .max_write_len = 54, .max_read_len = 54,
			    .max_comb_1st_msg_len = 54, .max_comb_2nd_msg_len = 54 } },
	[MODEL_I801] = { "SMBus I801 adapter at f040",
		I2C_FUNC_SMBUS_QUICK | I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_BYTE_DATA },
	[MODEL_I915] = { "i915 gmbus dpb", EVERYTHING },
};

static struct model *to_model(struct i2c_adapter *adapter)
{
	return container_of(adapter, struct model, i2c.adapter);
}

static const struct adapter_type *type_of(struct i2c_adapter *adapter)
{
	return &types[to_model(adapter)->info.config.adapter];
}

static int send(struct i2c_adapter *adapter, struct i2c_msg msg)
{
	const struct adapter_type *type = type_of(adapter);
	bool write = !(msg.flags & I2C_M_RD);
	u8 zero = 0;

	if (!msg.len && !(type->functionality & I2C_FUNC_SMBUS_QUICK))
		return -EOPNOTSUPP;
	if (write && type->longest_write && msg.len > type->longest_write)
		return -EINVAL;
	if (write && !msg.len && type->pads_empty_write) {
		msg.buf = &zero;
		msg.len = 1;
	}
	return model_i2c_transfer(to_model(adapter), &msg);
}

static int adapter_xfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	bool write_then_read = count == 2 && msgs[0].addr == msgs[1].addr &&
			       !(msgs[0].flags & I2C_M_RD) && msgs[1].flags & I2C_M_RD;
	int i, err = 0;

	if (type_of(adapter)->only_write_then_read && count > 1 && !write_then_read)
		return -EOPNOTSUPP;
	for (i = 0; i < count && !err; i++)
		err = send(adapter, msgs[i]);
	return err ? err : count;
}

static int adapter_smbus_xfer(struct i2c_adapter *adapter, u16 address, unsigned short flags,
			      char direction, u8 command, int size, union i2c_smbus_data *data)
{
	bool read = direction == I2C_SMBUS_READ;
	u8 bytes[] = { command, data ? data->byte : 0 };
	struct i2c_msg msgs[] = {
		{ .addr = address, .buf = bytes },
		{ .addr = address, .flags = I2C_M_RD, .buf = data ? &data->byte : NULL },
	};

	switch (size) {
	case I2C_SMBUS_QUICK:
	case I2C_SMBUS_BYTE:
		msgs[read].len = size == I2C_SMBUS_BYTE;
		return send(adapter, msgs[read]);
	case I2C_SMBUS_BYTE_DATA:
		msgs[0].len = read ? 1 : 2;
		msgs[1].len = 1;
		return min(adapter_xfer(adapter, msgs, 1 + read), 0);
	default:
		return -EOPNOTSUPP;
	}
}

static u32 adapter_functionality(struct i2c_adapter *adapter)
{
	return type_of(adapter)->functionality;
}

static const struct i2c_algorithm i2c_algorithm = {
	.I2C_XFER = adapter_xfer,
	.functionality = adapter_functionality,
};

static const struct i2c_algorithm smbus_algorithm = {
	.smbus_xfer = adapter_smbus_xfer,
	.functionality = adapter_functionality,
};

int model_adapter_add(struct model *model)
{
	const struct model_config *config = &model->info.config;
	const struct adapter_type *type = &types[config->adapter];
	struct i2c_adapter_quirks *quirks = &model->i2c.quirks;
	struct i2c_adapter *adapter = &model->i2c.adapter;

	*quirks = type->quirks;
	quirks->max_write_len = config->max_write ?: quirks->max_write_len;
	/* As DesignWare's in mainline */
	if (config->flags & MODEL_NO_EMPTY_WRITE)
		quirks->flags |= I2C_AQ_NO_ZERO_LEN;

	memset(adapter, 0, sizeof(*adapter));
	adapter->owner = THIS_MODULE;
	adapter->algo = type->functionality & I2C_FUNC_I2C ? &i2c_algorithm : &smbus_algorithm;
	if (quirks->flags || quirks->max_write_len)
		adapter->quirks = quirks;
	adapter->dev.parent = &model->pdev->dev;
	device_set_node(&adapter->dev, of_fwnode_handle(model->bus_node));
	strscpy(adapter->name, type->name ?: dev_name(&model->pdev->dev), sizeof(adapter->name));
	if (*config->name)
		strscpy(adapter->name, config->name, sizeof(adapter->name));

	model->i2c.host = adapter;
	return i2c_add_adapter(adapter);
}
