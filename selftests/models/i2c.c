// SPDX-License-Identifier: GPL-2.0
/* An I2C bus with one target, on which every byte takes its time. */
#include <linux/delay.h>
#include <linux/math64.h>

#include "rig.h"

/* When the acknowledge of that many bytes is over, counting the start bit and the address. */
static s64 wire_time(const struct model *model, unsigned int bytes)
{
	return div_u64((u64)(1 + 9 * (1 + bytes)) * NSEC_PER_SEC, model->info.config.clock_hz);
}

bool model_i2c_answers(struct model *model, u16 address, bool read)
{
	const struct model_i2c_ops *ops = model->i2c.ops;

	return (ops->start ? ops->start(model, address, read) : address == model->i2c.address) &&
	       (!read || ops->read);
}

/* How many of the message's bytes get through, and with what error the next one fails. */
static unsigned int plan(struct model *model, const struct i2c_msg *msg, int *err)
{
	struct model_fault *error = &model->i2c.error;
	unsigned int len;

	if (!model_i2c_answers(model, msg->addr, msg->flags & I2C_M_RD)) {
		*err = -ENXIO;
		return 0;
	}
	if (!error->arg)
		return msg->len;

	len = min_t(u32, error->after, msg->len);
	if (!error->after || len < msg->len) {
		*err = -(int)error->value;
		error->arg--;
	}
	error->after -= len;
	return len;
}

static void deliver(struct model *model, struct i2c_msg *msg, unsigned int len, s64 start)
{
	const struct model_i2c_ops *ops = model->i2c.ops;
	unsigned int i;

	model->i2c.refused = false;
	for (i = 0; i < len && !model->i2c.refused; i++) {
		if (msg->flags & I2C_M_RD)
			msg->buf[i] = ops->read(model, start + wire_time(model, i));
		else
			ops->write(model, msg->buf[i], start + wire_time(model, i + 1));
	}
	model->panel.counts.wire_bytes += len;
	model->panel.counts.transfers++;
}

int model_i2c_transfer(struct model *model, struct i2c_msg *msg)
{
	s64 start = ktime_get_ns();
	unsigned int len;
	int err = 0;

	if (READ_ONCE(model->unplugged))
		return -ENODEV;

	spin_lock_irq(&model->lock);
	len = plan(model, msg, &err);
	spin_unlock_irq(&model->lock);

	model_sleep_until(start + wire_time(model, len));

	spin_lock_irq(&model->lock);
	deliver(model, msg, len, start);
	if (model->i2c.refused)
		err = -EREMOTEIO;
	model->panel.counts.bus_errors += !!err;
	spin_unlock_irq(&model->lock);

	if (err == -ETIMEDOUT)
		schedule_timeout_uninterruptible(model->i2c.adapter.timeout);
	return err;
}

int model_i2c_connect(struct model *model, const struct model_i2c_ops *ops)
{
	struct model_info *info = &model->info;
	int err;

	if (!info->config.clock_hz)
		return -EINVAL;

	model->i2c.ops = ops;
	err = info->config.flags & MODEL_BIT_BANGED ? model_wires_connect(model) :
						      model_adapter_add(model);
	if (!err)
		strscpy(info->port, dev_name(&model->i2c.host->dev), sizeof(info->port));
	return err;
}

void model_i2c_disconnect(struct model *model)
{
	if (model->i2c.wires)
		model_wires_disconnect(model);
	else
		i2c_del_adapter(&model->i2c.adapter);
}
