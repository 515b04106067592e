// SPDX-License-Identifier: GPL-2.0
/*
 * A parallel display's backlight and contrast, on a GPIO or PWM of their own.
 */
#include <linux/gpio/consumer.h>
#include <linux/property.h>
#include <linux/pwm.h>

#include "../compat.h"
#include "core.h"

#define PWM_MAX_BRIGHTNESS	255
#define PWM_MAX_CONTRAST	100
/* V0 at a third of a volt; the four datasheets range from 0 to 0.5 V. */
#define PWM_DEFAULT_CONTRAST	90

/**
 * struct textlcd_outputs - each of the three may be NULL
 * @backlight_gpio: switches the backlight
 * @backlight_pwm: dims it
 * @contrast_pwm: makes V0, through a filter
 * @known: @brightness and @contrast are what they have
 * @brightness: the last level set
 * @contrast: likewise
 */
struct textlcd_outputs {
	struct gpio_desc *backlight_gpio;
	struct pwm_device *backlight_pwm;
	struct pwm_device *contrast_pwm;
	bool known;
	u32 brightness;
	u32 contrast;
};

/* A PWM stays enabled at 0, since the level of a disabled one is not defined. */
static int set_pwm(struct pwm_device *pwm, u32 duty, u32 scale)
{
	struct pwm_state state;

	if (!pwm)
		return 0;

	pwm_init_state(pwm, &state);
	state.enabled = true;
	return pwm_set_relative_duty_cycle(&state, duty, scale) ?:
	       pwm_apply_might_sleep(pwm, &state);
}

int textlcd_outputs_set(struct textlcd_bus *bus, const struct textlcd_look *look)
{
	struct textlcd_outputs *outputs = bus->outputs;
	int err = 0;

	if (!outputs)
		return 0;

	if (!outputs->known || outputs->brightness != look->brightness) {
		gpiod_set_value_cansleep(outputs->backlight_gpio, !!look->brightness);
		err = set_pwm(outputs->backlight_pwm, look->brightness, PWM_MAX_BRIGHTNESS);
	}
	/* The lower V0, the darker the dots. */
	if (!err && (!outputs->known || outputs->contrast != look->contrast))
		err = set_pwm(outputs->contrast_pwm, PWM_MAX_CONTRAST - look->contrast,
			      PWM_MAX_CONTRAST);

	outputs->known = !err;
	outputs->brightness = look->brightness;
	outputs->contrast = look->contrast;
	return err;
}

static int get_pwm(struct device *dev, const char *name, struct pwm_device **pwm)
{
	if (device_property_match_string(dev, "pwm-names", name) < 0)
		return 0;

	*pwm = devm_pwm_get(dev, name);
	if (IS_ERR(*pwm))
		return dev_err_probe(dev, PTR_ERR(*pwm), "pwms: cannot get the %s PWM\n", name);
	if (!(*pwm)->args.period)
		return dev_err_probe(dev, -EINVAL, "pwms: give the %s PWM a period\n", name);
	return 0;
}

/* Also tells the panel what they can do. */
int devm_textlcd_get_outputs(struct textlcd_bus *bus)
{
	struct textlcd_panel *panel = &bus->panel;
	struct device *dev = bus->dev;
	struct textlcd_outputs *outputs;
	int err;

	outputs = devm_kzalloc(dev, sizeof(*outputs), GFP_KERNEL);
	if (!outputs)
		return -ENOMEM;

	outputs->backlight_gpio = devm_gpiod_get_optional(dev, "backlight", GPIOD_OUT_LOW);
	if (IS_ERR(outputs->backlight_gpio))
		return dev_err_probe(dev, PTR_ERR(outputs->backlight_gpio),
				     "backlight-gpios: cannot get the line\n");

	err = get_pwm(dev, "backlight", &outputs->backlight_pwm) ?:
	      get_pwm(dev, "contrast", &outputs->contrast_pwm);
	if (err)
		return err;
	if (device_property_present(dev, "pwms") && !outputs->backlight_pwm &&
	    !outputs->contrast_pwm)
		return dev_err_probe(dev, -EINVAL,
				     "pwm-names: call each of pwms \"backlight\" or \"contrast\"\n");

	if (outputs->backlight_pwm)
		panel->max_brightness = PWM_MAX_BRIGHTNESS;
	else if (outputs->backlight_gpio)
		panel->max_brightness = 1;

	if (outputs->contrast_pwm) {
		panel->max_contrast = PWM_MAX_CONTRAST;
		panel->default_contrast = PWM_DEFAULT_CONTRAST;
	}

	bus->outputs = outputs;
	return 0;
}
