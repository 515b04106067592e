// SPDX-License-Identifier: GPL-2.0
/* A PWM chip with one channel on the backlight and one on the contrast pin. */
#include <linux/of.h>

#include "compat.h"
#include "rig.h"

#define PWM_NAME	"lcdmodel-pwm"

/* The share of the time that the pin is high, out of @scale. */
static u32 high_time(const struct pwm_state *state, u32 scale)
{
	u32 active = pwm_get_relative_duty_cycle(state, scale);

	if (!state->enabled)
		active = 0;
	return state->polarity == PWM_POLARITY_INVERSED ? scale - active : active;
}

static int model_pwm_apply(struct pwm_chip *chip, struct pwm_device *pwm,
			   const struct pwm_state *state)
{
	struct model *model = dev_get_drvdata(pwmchip_parent(chip)->parent);
	u32 wiring = model->info.config.flags;
	s64 now = ktime_get_ns();

	might_sleep();
	if (READ_ONCE(model->output_error))
		return -EIO;

	spin_lock_irq(&model->lock);
	if (pwm->hwpwm == MODEL_PWM_LED && wiring & MODEL_LED_PWM)
		panel_set_backlight(&model->panel, high_time(state, 255), now);
	if (pwm->hwpwm == MODEL_PWM_V0 && wiring & MODEL_CONTRAST_PWM)
		panel_set_contrast(&model->panel, high_time(state, 100), now);
	spin_unlock_irq(&model->lock);
	return 0;
}

static const struct pwm_ops model_pwm_ops = {
	.apply = model_pwm_apply,
};

static int model_pwm_probe(struct platform_device *pdev)
{
	struct pwm_chip *chip = devm_pwmchip_alloc(&pdev->dev, MODEL_PWMS, 0);

	if (IS_ERR(chip))
		return PTR_ERR(chip);
	chip->ops = &model_pwm_ops;
	return devm_pwmchip_add(&pdev->dev, chip);
}

struct platform_driver model_pwm_driver = {
	.driver.name = PWM_NAME,
	.probe = model_pwm_probe,
};

int model_pwm_add(struct model *model)
{
	struct platform_device_info info = {
		.parent = &model->pdev->dev,
		.fwnode = of_fwnode_handle(model_slot_node(model->info.slot, "pwm")),
		.name = PWM_NAME,
		.id = model->info.slot,
	};
	struct platform_device *pdev = platform_device_register_full(&info);

	if (IS_ERR(pdev))
		return PTR_ERR(pdev);
	model->pwm = pdev;
	return 0;
}
