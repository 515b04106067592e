// SPDX-License-Identifier: GPL-2.0
/*
 * A knob with a switch on three GPIO lines, for the kernel's own rotary-encoder and gpio-keys.
 * Writing to the parameter "levels" moves its contacts: bits 0 and 1 are A and B, and bit 2 is
 * the switch. It is written for Linux 6.12.
 */
#include <linux/gpio/driver.h>
#include <linux/gpio/machine.h>
#include <linux/gpio_keys.h>
#include <linux/input.h>
#include <linux/irq.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

enum { LINE_A, LINE_B, LINE_SWITCH, LINES };

static bool absolute;
module_param(absolute, bool, 0444);
MODULE_PARM_DESC(absolute, "The knob reports its position, one of 24, in place of its steps");

static unsigned int levels;
static struct platform_device *encoder, *keys;

static int knob_get(struct gpio_chip *chip, unsigned int line)
{
	return READ_ONCE(levels) >> line & 1;
}

static int knob_direction_input(struct gpio_chip *chip, unsigned int line)
{
	return 0;
}

static void knob_mask(struct irq_data *data)
{
}

static const struct irq_chip knob_irq_chip = {
	.name = KBUILD_MODNAME,
	.irq_mask = knob_mask,
	.irq_unmask = knob_mask,
	.flags = IRQCHIP_IMMUTABLE | IRQCHIP_SKIP_SET_WAKE,
};

static struct gpio_chip knob_chip = {
	.label = KBUILD_MODNAME,
	.base = -1,
	.ngpio = LINES,
	.get = knob_get,
	.direction_input = knob_direction_input,
	.irq.handler = handle_simple_irq,
};

static int set_levels(const char *text, const struct kernel_param *parameter)
{
	unsigned int before = levels, line;
	int err = keys ? param_set_uint(text, parameter) : -ENODEV;

	for (line = 0; line < LINES && !err; line++) {
		if ((before ^ levels) & BIT(line))
			err = generic_handle_domain_irq_safe(knob_chip.irq.domain, line);
	}
	return err;
}

static const struct kernel_param_ops levels_ops = { .set = set_levels };
module_param_cb(levels, &levels_ops, &levels, 0200);

static struct gpiod_lookup_table encoder_lines = {
	.dev_id = "rotary-encoder",
	.table = {
		GPIO_LOOKUP_IDX(KBUILD_MODNAME, LINE_A, NULL, 0, 0),
		GPIO_LOOKUP_IDX(KBUILD_MODNAME, LINE_B, NULL, 1, 0),
		{ }
	},
};

static struct platform_device *add_encoder(void)
{
	struct property_entry properties[] = {
		PROPERTY_ENTRY_U32("rotary-encoder,steps", 24),
		PROPERTY_ENTRY_BOOL(absolute ? "rotary-encoder,rollover" :
					       "rotary-encoder,relative-axis"),
		{ }
	};

	return platform_device_register_full(&(struct platform_device_info){
		.name = encoder_lines.dev_id, .id = PLATFORM_DEVID_NONE, .properties = properties,
	});
}

static struct platform_device *add_switch(void)
{
	static struct gpio_keys_button button = { .code = KEY_ENTER, .debounce_interval = 5 };
	struct gpio_keys_platform_data data = { .buttons = &button, .nbuttons = 1 };

	button.gpio = knob_chip.base + LINE_SWITCH;
	return platform_device_register_data(NULL, "gpio-keys", 0, &data, sizeof(data));
}

static void knob_exit(void)
{
	platform_device_unregister(keys);
	platform_device_unregister(encoder);
	gpiod_remove_lookup_table(&encoder_lines);
	gpiochip_remove(&knob_chip);
}
module_exit(knob_exit);

static int __init knob_init(void)
{
	int err;

	gpio_irq_chip_set_chip(&knob_chip.irq, &knob_irq_chip);
	err = gpiochip_add_data(&knob_chip, NULL);
	if (err)
		return err;

	gpiod_add_lookup_table(&encoder_lines);
	encoder = add_encoder();
	keys = add_switch();
	err = PTR_ERR_OR_ZERO(encoder) ?: PTR_ERR_OR_ZERO(keys);
	if (err)
		knob_exit();
	return err;
}
module_init(knob_init);

MODULE_AUTHOR("the textlcd developers");
MODULE_DESCRIPTION("A model of a knob with a switch, for tests");
MODULE_LICENSE("GPL");
