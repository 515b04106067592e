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
	u32 failing;
	struct posted link;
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

	if ((mask | turn) & READ_ONCE(gpio->failing))
		return -EIO;

	spin_lock_irqsave(&model->lock, flags);
	gpio->outputs ^= turn;
	gpio->levels ^= (gpio->levels ^ levels) & mask & gpio->outputs;
	if (model->info.config.flags & MODEL_PULLED_UP)
		gpio->levels |= turn & ~gpio->outputs;
	panel_drive(&model->panel, gpio->levels, gpio->outputs,
		    posted_write(&gpio->link, model->info.config.wake_ns, ktime_get_ns()));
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
	/* A real chip asks its pin controller, which takes a mutex. */
	WARN_ON_ONCE(!in_task());
	return update(chip, PIN(line), value ? ~0U : 0, PIN(line) & ~outputs(chip));
}

static int model_gpio_direction_input(struct gpio_chip *chip, unsigned int line)
{
	WARN_ON_ONCE(!in_task());
	return update(chip, 0, 0, PIN(line) & outputs(chip));
}

static int model_gpio_get_direction(struct gpio_chip *chip, unsigned int line)
{
	return outputs(chip) & PIN(line) ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

/* A read waits for the writes before it. Only the data lines have to be asked for. */
static int sense(struct gpio_chip *chip, u32 mask)
{
	struct model_gpio *gpio = access_chip(chip);
	struct model *model = gpio->model;
	u32 sensed = mask & DATA_PINS & model->panel.wired, levels;
	unsigned long flags;

	if (mask & READ_ONCE(gpio->failing))
		return -EIO;
	while (model->info.config.wake_ns && (s64)ktime_get_ns() < READ_ONCE(gpio->link.last))
		cpu_relax();
	if (!sensed)
		return READ_ONCE(gpio->levels) & mask;

	spin_lock_irqsave(&model->lock, flags);
	levels = (panel_sense(&model->panel, ktime_get_ns()) & sensed) | (gpio->levels & ~sensed);
	spin_unlock_irqrestore(&model->lock, flags);
	return levels & mask;
}

static int model_gpio_get(struct gpio_chip *chip, unsigned int line)
{
	return min(sense(chip, PIN(line)), 1);
}

static int model_gpio_get_multiple(struct gpio_chip *chip, unsigned long *mask, unsigned long *bits)
{
	int levels = sense(chip, *mask);

	if (levels < 0)
		return levels;
	*bits = (*bits & ~*mask) | levels;
	return 0;
}

static bool model_gpio_fault(struct model *model, const struct model_fault *fault, s64 now)
{
	struct model_gpio *gpio = model->priv;

	if (fault->type != MODEL_GPIO_ERROR)
		return false;
	WRITE_ONCE(gpio->failing, fault->value);
	return true;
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
		.label = model->info.config.flags & MODEL_HEADER ? "pinctrl-bcm2711" :
								   dev_name(&model->pdev->dev),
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
	.fault = model_gpio_fault,
};
