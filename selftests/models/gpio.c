// SPDX-License-Identifier: GPL-2.0
/* A GPIO chip, or two, whose lines are a parallel module's pins. */
#include <linux/gpio/driver.h>
#include <linux/of.h>

#include "compat.h"
#include "rig.h"

/* About what a register access takes on an SPI expander. */
#define SLEEPING_ACCESS_NS	30000

#define BANK_NAME		"lcdmodel-bank"

/**
 * struct bank - one of the chips
 * @chip: its data is the &struct model_gpio
 * @pins: those of its lines that lead to the module
 * @names: of its lines
 */
struct bank {
	struct gpio_chip chip;
	u32 pins;
	const char *names[MODEL_PINS];
};

struct model_gpio {
	struct bank bank[2];
	struct platform_device *second_parent;
	struct model *model;
	u32 levels;
	u32 outputs;
	u32 failing;
	struct posted link;
};

static u32 pins_of(struct gpio_chip *chip)
{
	return container_of(chip, struct bank, chip)->pins;
}

static struct model_gpio *access_chip(struct gpio_chip *chip)
{
	if (chip->can_sleep)
		model_sleep_until(ktime_get_ns() + SLEEPING_ACCESS_NS);
	return gpiochip_get_data(chip);
}

/* Lines in @mask take @levels if they are outputs, once those in @turn have turned round. */
static int update(struct gpio_chip *chip, u32 mask, u32 levels, u32 turn)
{
	struct model_gpio *gpio = access_chip(chip);
	struct model *model = gpio->model;
	unsigned long flags;

	mask &= pins_of(chip);
	turn &= pins_of(chip);
	if (READ_ONCE(model->unplugged))
		return -ENODEV;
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
	struct model_gpio *gpio = gpiochip_get_data(chip);

	return READ_ONCE(gpio->outputs) & pins_of(chip);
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
	u32 sensed, levels;
	unsigned long flags;

	mask &= pins_of(chip);
	sensed = mask & DATA_PINS & model->panel.wired;
	if (READ_ONCE(model->unplugged))
		return -ENODEV;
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

/* The chip lasts until @parent loses its driver. Its lines begin as inputs. */
static int add_bank(struct model *model, struct device *parent, bool second)
{
	const struct model_config *config = &model->info.config;
	const char *label = second ? config->second_name : config->name;
	struct model_gpio *gpio = model->priv;
	struct bank *bank = &gpio->bank[second];
	int line, err;

	if (!*label)
		label = config->flags & MODEL_HEADER && !second ? "pinctrl-bcm2711" :
								  dev_name(parent);
	bank->pins = second ? config->second_pins : ~config->second_pins;
	for (line = 0; *config->line_prefix && line < MODEL_PINS; line++)
		if (bank->pins & PIN(line))
			bank->names[line] = devm_kasprintf(parent, GFP_KERNEL, "%s%d",
							   config->line_prefix, line);

	spin_lock_irq(&model->lock);
	gpio->outputs &= ~bank->pins;
	spin_unlock_irq(&model->lock);

	bank->chip = (struct gpio_chip){
		.label = label,
		.parent = parent,
		.fwnode = second ? NULL : of_fwnode_handle(model->gpio_node),
		.owner = THIS_MODULE,
		.base = -1,
		.ngpio = MODEL_PINS,
		.names = *config->line_prefix ? bank->names : NULL,
		.can_sleep = config->flags & MODEL_SLEEPING,
		.get_direction = model_gpio_get_direction,
		.direction_input = model_gpio_direction_input,
		.direction_output = model_gpio_direction_output,
		.get = model_gpio_get,
		.get_multiple = model_gpio_get_multiple,
		.set = model_gpio_set,
		.set_multiple = model_gpio_set_multiple,
	};
	err = devm_gpiochip_add_data(parent, &bank->chip, gpio);
	if (!err)
		device_for_each_child(parent, second ? model->info.second_port : model->info.port,
				      is_gpio_device);
	return err;
}

static int model_bank_probe(struct platform_device *pdev)
{
	return add_bank(dev_get_drvdata(pdev->dev.parent), &pdev->dev, true);
}

/* The second chip has a parent of its own, which a test can unbind through sysfs. */
struct platform_driver model_bank_driver = {
	.driver.name = BANK_NAME,
	.probe = model_bank_probe,
};

static int model_gpio_connect(struct model *model)
{
	struct model_gpio *gpio = model->priv;
	struct device *parent = &model->pdev->dev;
	int err;

	gpio->model = model;
	gpio->levels = model->panel.levels;
	err = add_bank(model, parent, false);
	if (err || !model->info.config.second_pins)
		return err;

	gpio->second_parent = platform_device_register_data(parent, BANK_NAME, model->info.slot,
							    NULL, 0);
	return PTR_ERR_OR_ZERO(gpio->second_parent);
}

static void model_gpio_disconnect(struct model *model)
{
	struct model_gpio *gpio = model->priv;

	platform_device_unregister(gpio->second_parent);
}

const struct model_ops model_gpio_ops = {
	.size = sizeof(struct model_gpio),
	.connect = model_gpio_connect,
	.disconnect = model_gpio_disconnect,
	.fault = model_gpio_fault,
};
