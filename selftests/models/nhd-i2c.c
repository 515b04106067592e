// SPDX-License-Identifier: GPL-2.0
/* A Newhaven module on the model's I2C adapter. */
#include <linux/hrtimer.h>

#include "compat.h"
#include "nhd.h"

#define NO_ADDRESS	0xffff

/**
 * struct target - the module
 * @nhd: its firmware
 * @model: the model that this belongs to
 * @start_up: runs out when the module answers again after a reset
 */
struct target {
	struct nhd nhd;
	struct model *model;
	struct hrtimer start_up;
};

static void target_write(struct model *model, u8 byte, s64 now)
{
	u32 address = model->value[NHD_ADDRESS];

	nhd_receive(model, byte, now);
	if (model->value[NHD_ADDRESS] != address)
		model->i2c.address = model->value[NHD_ADDRESS];
}

static const struct model_i2c_ops target_ops = { .write = target_write };

static enum hrtimer_restart target_wake(struct hrtimer *timer)
{
	struct model *model = container_of(timer, struct target, start_up)->model;
	unsigned long flags;

	spin_lock_irqsave(&model->lock, flags);
	model->i2c.address = model->value[NHD_ADDRESS];
	spin_unlock_irqrestore(&model->lock, flags);
	return HRTIMER_NORESTART;
}

static bool target_fault(struct model *model, const struct model_fault *fault, s64 now)
{
	struct target *target = model->priv;
	bool taken = nhd_fault(model, fault, now);

	if (fault->type == MODEL_POWER_LOSS && model->connected) {
		model->i2c.address = NO_ADDRESS;
		hrtimer_start(&target->start_up, target->nhd.awake_at, HRTIMER_MODE_ABS);
	}
	return taken;
}

static int target_connect(struct model *model)
{
	struct target *target = model->priv;
	int err;

	target->model = model;
	model_timer_init(&target->start_up, target_wake);
	err = model_i2c_connect(model, &target_ops);
	if (!err)
		nhd_publish_log(model);
	return err;
}

static void target_disconnect(struct model *model)
{
	struct target *target = model->priv;

	nhd_withdraw_log(model);
	model_i2c_disconnect(model);
	hrtimer_cancel(&target->start_up);
}

const struct model_ops model_nhd_i2c_ops = {
	.size = sizeof(struct target),
	.power_on = nhd_power_on,
	.connect = target_connect,
	.disconnect = target_disconnect,
	.fault = target_fault,
};
