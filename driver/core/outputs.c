// SPDX-License-Identifier: GPL-2.0
/*
 * The lines beside the bus. One that fails is set again by the next paint.
 */
#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/gpio/driver.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/pwm.h>
#include <linux/sched.h>

#include "../compat.h"
#include "outputs.h"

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

static int set_line(struct gpio_desc *line, bool on)
{
	return gpiod_set_result(gpiod_set_value_cansleep(line, on));
}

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

static int set_outputs(struct textlcd_outputs *outputs, const struct textlcd_look *look)
{
	int err = 0;

	/* The lower V0, the darker the dots. */
	if (!outputs->known || outputs->contrast != look->contrast)
		err = set_pwm(outputs->contrast_pwm, PWM_MAX_CONTRAST - look->contrast,
			      PWM_MAX_CONTRAST);
	if (!outputs->known || outputs->brightness != look->brightness)
		err = set_line(outputs->backlight_gpio, look->brightness) ?:
		      set_pwm(outputs->backlight_pwm, look->brightness, PWM_MAX_BRIGHTNESS) ?: err;

	outputs->known = !err;
	outputs->brightness = look->brightness;
	outputs->contrast = look->contrast;
	return err;
}

static bool may_sleep(const struct textlcd_outputs *outputs)
{
	return outputs->backlight_pwm || outputs->contrast_pwm ||
	       (outputs->backlight_gpio && gpiod_cansleep(outputs->backlight_gpio));
}

int textlcd_outputs_set(struct textlcd_bus *bus, const struct textlcd_look *look)
{
	struct textlcd_outputs *outputs = bus->outputs;
	int err;

	if (!outputs || (outputs->known && outputs->brightness == look->brightness &&
			 outputs->contrast == look->contrast))
		return 0;
	if (!bus->real_time || !may_sleep(outputs))
		return set_outputs(outputs, look);

	/* Such a chip can be on a bus that spins: see &textlcd_bus.real_time. */
	sched_set_normal(current, 0);
	err = set_outputs(outputs, look);
	sched_set_fifo_low(current);
	return err;
}

void textlcd_outputs_forget(struct textlcd_bus *bus)
{
	if (bus->outputs)
		bus->outputs->known = false;
}

/* Whether the device's own pin configuration routes that line elsewhere */
static bool is_routed(struct device *dev, const struct fwnode_reference_args *line)
{
	struct fwnode_handle *group, *controller;
	bool routed = false;
	int i, nth;
	u32 pin;

	for (i = 0; !IS_ERR(group = fwnode_find_reference(dev_fwnode(dev), "pinctrl-0", i)); i++) {
		controller = fwnode_get_parent(group);
		for (nth = 0; controller == line->fwnode &&
		     !of_property_read_u32_index(to_of_node(group), "brcm,pins", nth, &pin); nth++)
			routed |= pin == line->args[0];
		fwnode_handle_put(controller);
		fwnode_handle_put(group);
	}
	return routed;
}

/* The Raspberry Pi's pin controllers let a PWM's pin be taken as a GPIO too. */
static int check_pwm_pins(struct device *dev)
{
	static const char *const lists[] = {
		"data-gpios", "enable-gpios", "rs-gpios", "rw-gpios", "backlight-gpios",
	};
	struct fwnode_reference_args line;
	int list, i;

	for (list = 0; list < ARRAY_SIZE(lists); list++) {
		for (i = 0; !fwnode_property_get_reference_args(dev_fwnode(dev), lists[list],
								"#gpio-cells", 0, i, &line); i++) {
			bool routed = is_routed(dev, &line);

			fwnode_handle_put(line.fwnode);
			if (routed)
				return dev_err_probe(dev, -EBUSY,
						     "%s: line %llu also carries a PWM; move one of the two\n",
						     lists[list], line.args[0]);
		}
	}
	return 0;
}

static int get_pwm(struct device *dev, const char *name, struct pwm_device **pwm)
{
	if (device_property_match_string(dev, "pwm-names", name) < 0)
		return 0;

	*pwm = devm_pwm_get(dev, name);
	if (PTR_ERR_OR_ZERO(*pwm) == -EINVAL)
		return dev_err_probe(dev, -EINVAL,
				     "pwms: there is no such channel for the %s; on a Raspberry Pi give GPIO 12 or 13\n",
				     name);
	if (IS_ERR(*pwm))
		return dev_err_probe(dev, PTR_ERR(*pwm), "pwms: cannot get the %s PWM\n", name);
	if (!(*pwm)->args.period)
		return dev_err_probe(dev, -EINVAL, "pwms: give the %s PWM a period\n", name);
	return 0;
}

struct gpio_desc *devm_textlcd_get_line(struct device *dev, const char *name, int index)
{
	struct gpio_desc *line;
	struct device *owner;
	int tries = 0;

	do {
		line = devm_gpiod_get_index_optional(dev, name, index, GPIOD_OUT_LOW);
	} while (textlcd_probe_again(PTR_ERR_OR_ZERO(line), &tries));
	if (IS_ERR_OR_NULL(line) || !is_software_node(dev_fwnode(dev)))
		return line;

	/*
	 * The display must go before a chip that is unplugged does. The driver core makes this link
	 * by itself only from firmware's references.
	 */
	owner = gpiod_to_chip(line)->parent;
	if (owner && owner->driver && !device_link_add(dev, owner, DL_FLAG_AUTOREMOVE_CONSUMER))
		return ERR_PTR(-ENODEV);
	return line;
}
EXPORT_SYMBOL_GPL(devm_textlcd_get_line);

int devm_textlcd_get_outputs(struct textlcd_bus *bus)
{
	struct textlcd_panel *panel = &bus->panel;
	struct device *dev = bus->dev;
	struct textlcd_outputs *outputs;
	int err;

	outputs = devm_kzalloc(dev, sizeof(*outputs), GFP_KERNEL);
	if (!outputs)
		return -ENOMEM;

	outputs->backlight_gpio = devm_textlcd_get_line(dev, "backlight", 0);
	err = PTR_ERR_OR_ZERO(outputs->backlight_gpio);
	if (err)
		return dev_err_probe(dev, err, "backlight-gpios: cannot get the line\n");

	err = check_pwm_pins(dev) ?: get_pwm(dev, "backlight", &outputs->backlight_pwm) ?:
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
		panel->max_brightness = panel->max_brightness ?: 1;

	if (outputs->contrast_pwm && panel->sitronix)
		return dev_err_probe(dev, -EINVAL,
				     "pwm-names: this controller sets its own contrast; drop that PWM\n");
	if (outputs->contrast_pwm) {
		panel->max_contrast = PWM_MAX_CONTRAST;
		panel->default_contrast = PWM_DEFAULT_CONTRAST;
	}

	bus->outputs = outputs;
	return 0;
}
