// SPDX-License-Identifier: GPL-2.0
/* A GPIO chip whose lines are a parallel module's pins. */
#include <linux/gpio/driver.h>
#include <linux/of.h>

#include "compat.h"
#include "rig.h"

/* About what a register access takes on an SPI expander. */
#define SLEEPING_ACCESS_NS	30000

struct model_gpio {
	struct gpio_chip chip;
	struct model *model;
	u32 levels;
	u32 outputs;
};

static struct model_gpio *access_chip(struct gpio_chip *chip)
{
	if (chip->can_sleep)
		model_sleep_until(ktime_get_ns() + SLEEPING_ACCESS_NS);
	return container_of(chip, struct model_gpio, chip);
}

/* Lines in @mask take @levels if they are outputs, once those in @turn have turned round. */
static int update(struct gpio_chip *chip, u32 mask, u32 levels, u32 turn)
{
	struct model_gpio *gpio = access_chip(chip);
	struct model *model = gpio->model;
	unsigned long flags;

	spin_lock_irqsave(&model->lock, flags);
	gpio->outputs ^= turn;
	gpio->levels ^= (gpio->levels ^ levels) & mask & gpio->outputs;
	panel_drive(&model->panel, gpio->levels, gpio->outputs, ktime_get_ns());
	spin_unlock_irqrestore(&model->lock, flags);
	return 0;
}

static GPIO_SET_RESULT model_gpio_set(struct gpio_chip *chip, unsigned int line, int value)
{
	return (GPIO_SET_RESULT)update(chip, PIN(line), value ? ~0U : 0, 0);
}

static GPIO_SET_RESULT model_gpio_set_multiple(struct gpio_chip *chip, unsigned long *mask,
					       unsigned long *bits)
{
	return (GPIO_SET_RESULT)update(chip, *mask, *bits, 0);
}

static u32 outputs(struct gpio_chip *chip)
{
	return READ_ONCE(container_of(chip, struct model_gpio, chip)->outputs);
}

static int model_gpio_direction_output(struct gpio_chip *chip, unsigned int line, int value)
{
	return update(chip, PIN(line), value ? ~0U : 0, PIN(line) & ~outputs(chip));
}

static int model_gpio_direction_input(struct gpio_chip *chip, unsigned int line)
{
	return update(chip, 0, 0, PIN(line) & outputs(chip));
}

static int model_gpio_get_direction(struct gpio_chip *chip, unsigned int line)
{
	return outputs(chip) & PIN(line) ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

static u32 sense(struct gpio_chip *chip)
{
	struct model_gpio *gpio = access_chip(chip);
	struct model *model = gpio->model;
	unsigned long flags;
	u32 levels;

	spin_lock_irqsave(&model->lock, flags);
	levels = panel_sense(&model->panel, ktime_get_ns()) & model->panel.wired;
	levels |= gpio->levels & ~model->panel.wired;
	spin_unlock_irqrestore(&model->lock, flags);
	return levels;
}

static int model_gpio_get(struct gpio_chip *chip, unsigned int line)
{
	return !!(sense(chip) & PIN(line));
}

static int model_gpio_get_multiple(struct gpio_chip *chip, unsigned long *mask, unsigned long *bits)
{
	*bits = (*bits & ~*mask) | (sense(chip) & *mask);
	return 0;
}

static int is_gpio_device(struct device *dev, void *port)
{
	if (!str_has_prefix(dev_name(dev), "gpiochip") || !dev->devt)
		return 0;
	strscpy(port, dev_name(dev), sizeof_field(struct model_info, port));
	return 1;
}

static int model_gpio_connect(struct model *model)
{
	struct model_gpio *gpio = model->priv;
	int err;

	gpio->model = model;
	gpio->levels = model->panel.levels;
	gpio->chip = (struct gpio_chip){
		.label = dev_name(&model->pdev->dev),
		.parent = &model->pdev->dev,
		.fwnode = of_fwnode_handle(model->gpio_node),
		.owner = THIS_MODULE,
		.base = -1,
		.ngpio = MODEL_PINS,
		.can_sleep = model->info.config.flags & MODEL_SLEEPING,
		.get_direction = model_gpio_get_direction,
		.direction_input = model_gpio_direction_input,
		.direction_output = model_gpio_direction_output,
		.get = model_gpio_get,
		.get_multiple = model_gpio_get_multiple,
		.set = model_gpio_set,
		.set_multiple = model_gpio_set_multiple,
	};
	err = gpiochip_add_data(&gpio->chip, gpio);
	if (!err)
		device_for_each_child(&model->pdev->dev, model->info.port, is_gpio_device);
	return err;
}

static void model_gpio_disconnect(struct model *model)
{
	struct model_gpio *gpio = model->priv;

	gpiochip_remove(&gpio->chip);
}

const struct model_ops model_gpio_ops = {
	.size = sizeof(struct model_gpio),
	.connect = model_gpio_connect,
	.disconnect = model_gpio_disconnect,
};
