// SPDX-License-Identifier: GPL-2.0
/*
 * A backpack. The PCF8574's port, which is in expander.c, follows each byte at
 * its acknowledge.
 *
 * A second PCF8574, with relays, can share its bus: see relays.h.
 */
#include "compat.h"
#include "relays.h"
#include "rig.h"

/**
 * struct pcf8574 - the chips
 * @for_relays: the present message is for the other chip
 */
struct pcf8574 {
	bool for_relays;
};

static bool pcf8574_start(struct model *model, u16 address, bool read)
{
	struct pcf8574 *chip = model->priv;

	chip->for_relays = address && address == model->info.config.param[RELAYS_ADDRESS];
	return chip->for_relays || address == model->i2c.address;
}

static void switch_relays(struct model *model, u8 byte)
{
	model->value[RELAYS_WRITES]++;
	model->value[RELAYS_SWITCHED] += hweight8(model->value[RELAYS_PORT] ^ byte);
	model->value[RELAYS_PORT] = byte;
}

static void pcf8574_write(struct model *model, u8 byte, s64 now)
{
	struct pcf8574 *chip = model->priv;

	if (chip->for_relays)
		switch_relays(model, byte);
	else
		backpack_write(&model->panel, byte, now);
}

static u8 pcf8574_read(struct model *model, s64 now)
{
	struct pcf8574 *chip = model->priv;

	return chip->for_relays ? model->value[RELAYS_PORT] : backpack_read(&model->panel, now);
}

static const struct model_i2c_ops pcf8574_target = {
	.start = pcf8574_start,
	.write = pcf8574_write,
	.read = pcf8574_read,
};

static void pcf8574_power_on(struct model *model, s64 now)
{
	model->value[RELAYS_PORT] = model->info.config.param[RELAYS_AT_FIRST];
	backpack_power_on(&model->panel);
}

static int offer_as_gpio_chip(struct model *model)
{
	struct i2c_board_info expander = { I2C_BOARD_INFO("pcf8574", model->info.config.address) };

	i2c_info_set_node(&expander, model->gpio_node);
	return PTR_ERR_OR_ZERO(i2c_new_client_device(model->i2c.host, &expander));
}

static int pcf8574_connect(struct model *model)
{
	int err = model_i2c_connect(model, &pcf8574_target);

	if (err || !(model->info.config.flags & MODEL_EXPANDER_GPIO))
		return err;

	err = offer_as_gpio_chip(model);
	if (err)
		model_i2c_disconnect(model);
	return err;
}

const struct model_ops model_pcf8574_ops = {
	.size = sizeof(struct pcf8574),
	.power_on = pcf8574_power_on,
	.shares_supply = true,
	.connect = pcf8574_connect,
	.disconnect = model_i2c_disconnect,
};
