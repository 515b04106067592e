// SPDX-License-Identifier: GPL-2.0
/*
 * An HD44780-family display on GPIO lines.
 */
#include <dt-bindings/gpio/gpio.h>
#include <linux/completion.h>
#include <linux/gpio/consumer.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "../compat.h"
#include "../core/outputs.h"
#include "../probe/probe.h"
#include "../protocol/clock.h"
#include "../protocol/pins.h"

#define MAX_DATA_LINES	8

/**
 * struct textlcd_gpio - one display's lines
 * @bus: for the core
 * @pins: the link
 * @width: how many data lines there are
 * @controllers: how many enable lines there are
 * @sleeps: some line is on a chip that does
 * @lines: the data lines and then the enables, so that one call sets them all
 * @has_rw: R/W is wired
 * @control: RS and R/W
 * @timer: sends the queue of @pins, while the worker waits
 * @idle_until: when its next run begins to take the CPU
 * @drained: for that wait
 */
struct textlcd_gpio {
	struct textlcd_bus bus;
	struct textlcd_pins pins;
	int width;
	int controllers;
	bool sleeps;
	struct gpio_desc *lines[MAX_DATA_LINES + TEXTLCD_MAX_CONTROLLERS];
	bool has_rw;
	struct gpio_desc *control[2];
	struct hrtimer timer;
	u64 idle_until;
	struct completion drained;
};

static struct textlcd_gpio *to_gpio(struct textlcd_pins *pins)
{
	return container_of(pins, struct textlcd_gpio, pins);
}

static int set_lines(struct textlcd_gpio *gpio, struct gpio_desc **lines, int count,
		     unsigned long values)
{
	if (gpio->sleeps)
		return gpiod_set_array_value_cansleep(count, lines, NULL, &values);
	/* Half of all calls are for one line, and for that the plain setter is much cheaper. */
	if (count == 1)
		return gpiod_set_result(gpiod_set_value(lines[0], values));
	return gpiod_set_array_value(count, lines, NULL, &values);
}

/* A write to a chip that does not sleep may be posted, but a read cannot overtake it. */
static int textlcd_gpio_settle(struct textlcd_gpio *gpio, struct gpio_desc *line)
{
	int level = gpio->sleeps && gpiod_cansleep(line) ? 0 : gpiod_get_raw_value(line);

	return min(level, 0);
}

static int textlcd_gpio_set_data(struct textlcd_pins *pins, u8 data, u8 enables)
{
	struct textlcd_gpio *gpio = to_gpio(pins);

	return set_lines(gpio, gpio->lines, gpio->width + gpio->controllers,
			 enables << gpio->width | data) ?:
	       textlcd_gpio_settle(gpio, gpio->lines[gpio->width]);
}

static int textlcd_gpio_set_enables(struct textlcd_pins *pins, u8 enables)
{
	struct textlcd_gpio *gpio = to_gpio(pins);
	struct gpio_desc **lines = gpio->lines + gpio->width;

	return set_lines(gpio, lines, gpio->controllers, enables) ?:
	       textlcd_gpio_settle(gpio, lines[0]);
}

static int textlcd_gpio_set_control(struct textlcd_pins *pins, bool rs, bool rw)
{
	struct textlcd_gpio *gpio = to_gpio(pins);

	return set_lines(gpio, gpio->control, 1 + gpio->has_rw, rw << 1 | rs) ?:
	       textlcd_gpio_settle(gpio, gpio->control[0]);
}

/* No time is counted from this, and the next write cannot overtake it. */
static int textlcd_gpio_set_direction(struct textlcd_pins *pins, bool input, u8 data)
{
	struct textlcd_gpio *gpio = to_gpio(pins);
	int i, err = 0;

	for (i = 0; i < gpio->width && !err; i++)
		err = input ? gpiod_direction_input(gpio->lines[i]) :
			      gpiod_direction_output(gpio->lines[i], data >> i & 1);
	return err;
}

static int textlcd_gpio_get_data(struct textlcd_pins *pins, bool flag_only)
{
	struct textlcd_gpio *gpio = to_gpio(pins);
	int level, db7 = gpio->width - 1;
	unsigned long values = 0;

	if (flag_only) {
		level = gpiod_get_value_cansleep(gpio->lines[db7]);
		return level < 0 ? level : level << db7;
	}
	return gpiod_get_array_value_cansleep(gpio->width, gpio->lines, NULL, &values) ?:
	       (int)values;
}

static enum hrtimer_restart textlcd_gpio_tick(struct hrtimer *timer)
{
	struct textlcd_gpio *gpio = container_of(timer, struct textlcd_gpio, timer);
	u64 due = textlcd_pins_step(&gpio->pins);
	u64 now = textlcd_now();

	/* Counting from the expiry takes in the interrupt's way here. */
	gpio->bus.timer_ns += now - gpio->idle_until;
	gpio->idle_until = max(due, now);
	if (!due) {
		complete(&gpio->drained);
		return HRTIMER_NORESTART;
	}
	hrtimer_set_expires(timer, ns_to_ktime(due));
	return HRTIMER_RESTART;
}

/* Waking the worker for each byte would cost as much again as the strobes do. */
static void textlcd_gpio_drain(struct textlcd_pins *pins)
{
	struct textlcd_gpio *gpio = to_gpio(pins);
	u64 due = textlcd_pins_step(pins);

	if (!due)
		return;

	gpio->idle_until = max(due, textlcd_now());
	hrtimer_start(&gpio->timer, ns_to_ktime(due), HRTIMER_MODE_ABS);
	wait_for_completion_state(&gpio->drained, TASK_IDLE);
	hrtimer_cancel(&gpio->timer);
}

static const struct textlcd_pins_ops textlcd_gpio_timer_ops = {
	.set_data = textlcd_gpio_set_data,
	.set_enables = textlcd_gpio_set_enables,
	.set_control = textlcd_gpio_set_control,
	.drain = textlcd_gpio_drain,
};

static const struct textlcd_pins_ops textlcd_gpio_ops = {
	.set_data = textlcd_gpio_set_data,
	.set_enables = textlcd_gpio_set_enables,
	.set_control = textlcd_gpio_set_control,
	.set_direction = textlcd_gpio_set_direction,
	.get_data = textlcd_gpio_get_data,
};

static int count_lines(struct device *dev, const char *name)
{
	return max(gpiod_count(dev, name), 0);
}

static int get_lines(struct device *dev, const char *name, struct gpio_desc **lines, int count)
{
	int i;

	for (i = 0; i < count; i++) {
		lines[i] = devm_textlcd_get_line(dev, name, i) ?: ERR_PTR(-ENOENT);
		if (PTR_ERR_OR_ZERO(lines[i]) == -EBUSY)
			return dev_err_probe(dev, -EBUSY,
					     "%s-gpios: entry %d is listed twice or in use elsewhere; choose a free line\n",
					     name, i + 1);
		if (IS_ERR(lines[i]))
			return dev_err_probe(dev, PTR_ERR(lines[i]),
					     "%s-gpios: cannot get entry %d\n", name, i + 1);
	}
	return 0;
}

static bool any_sleeps(struct gpio_desc **lines, int count)
{
	while (count--) {
		if (gpiod_cansleep(lines[count]))
			return true;
	}
	return false;
}

static bool any_single_ended(struct device *dev, const char *list)
{
	struct fwnode_reference_args line;
	int i;

	for (i = 0; !fwnode_property_get_reference_args(dev_fwnode(dev), list, "#gpio-cells", 0, i,
							&line); i++) {
		fwnode_handle_put(line.fwnode);
		if (line.nargs > 1 && line.args[line.nargs - 1] & GPIO_SINGLE_ENDED)
			return true;
	}
	return false;
}

/*
 * With PREEMPT_RT the timer would run in a thread that waits behind other work.
 * An open-drain line is set by turning it round, which can take pinctrl's mutex.
 */
static bool timer_can_drive(struct device *dev)
{
	return !IS_ENABLED(CONFIG_PREEMPT_RT) && !any_single_ended(dev, "data-gpios") &&
	       !any_single_ended(dev, "enable-gpios") && !any_single_ended(dev, "rs-gpios") &&
	       !any_single_ended(dev, "rw-gpios");
}

static int check_counts(struct device *dev, const struct textlcd_gpio *gpio, bool busy_flag)
{
	if (gpio->width != 4 && gpio->width != 8)
		return dev_err_probe(dev, -EINVAL,
				     "data-gpios: %d lines; give 4 (DB4 to DB7) or 8 (DB0 to DB7)\n",
				     gpio->width);
	if (gpio->controllers < 1 || gpio->controllers > TEXTLCD_MAX_CONTROLLERS)
		return dev_err_probe(dev, -EINVAL,
				     "enable-gpios: %d lines; give 1 (E) or 2 (E1 and E2)\n",
				     gpio->controllers);
	if (count_lines(dev, "rs") != 1)
		return dev_err_probe(dev, -EINVAL, "rs-gpios: give 1 line, the one wired to RS\n");
	if (busy_flag && !gpio->has_rw)
		return dev_err_probe(dev, -EINVAL,
				     "textlcd,busy-flag: needs R/W; add rw-gpios, or drop the property\n");
	return 0;
}

static int textlcd_gpio_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	const struct textlcd_panel *module = textlcd_match(dev, "hd44780")->data;
	bool busy_flag = device_property_present(dev, "textlcd,busy-flag");
	const struct textlcd_pins_ops *ops = &textlcd_gpio_ops;
	struct textlcd_gpio *gpio;
	int err;

	gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);
	if (!gpio)
		return -ENOMEM;

	gpio->width = count_lines(dev, "data");
	gpio->controllers = count_lines(dev, "enable");
	gpio->has_rw = count_lines(dev, "rw");

	/* E first: while it is high, a controller with R/W high drives the data lines. */
	err = check_counts(dev, gpio, busy_flag) ?:
	      get_lines(dev, "enable", gpio->lines + gpio->width, gpio->controllers) ?:
	      get_lines(dev, "rw", &gpio->control[1], gpio->has_rw) ?:
	      get_lines(dev, "rs", &gpio->control[0], 1) ?:
	      get_lines(dev, "data", gpio->lines, gpio->width);
	if (err)
		return err;

	gpio->sleeps = any_sleeps(gpio->lines, gpio->width + gpio->controllers) ||
		       any_sleeps(gpio->control, 1 + gpio->has_rw);
	if (!gpio->sleeps && !busy_flag && timer_can_drive(dev))
		ops = &textlcd_gpio_timer_ops;
	textlcd_timer_setup(&gpio->timer, textlcd_gpio_tick);
	init_completion(&gpio->drained);

	gpio->bus.name = "gpio";
	gpio->bus.dev = dev;
	gpio->bus.real_time = !gpio->sleeps;
	gpio->bus.panel = *module;
	textlcd_pins_init(&gpio->pins, ops, gpio->width, gpio->controllers, busy_flag);
	return devm_textlcd_add_hd44780(&gpio->bus, &gpio->pins.link, "enable-gpios");
}

static const struct of_device_id textlcd_gpio_of_match[] = {
	{ .compatible = "batron,bthq21603v", .data = &textlcd_modules[TEXTLCD_BTHQ21603V] },
	{ .compatible = "batron,bthq42008vss", .data = &textlcd_modules[TEXTLCD_BTHQ42008VSS] },
	{ .compatible = "crystalfontz,cfah2004d", .data = &textlcd_modules[TEXTLCD_CFAH2004D] },
	{ .compatible = "newhaven,nhd-0440az", .data = &textlcd_modules[TEXTLCD_NHD_0440AZ] },
	{ .compatible = "textlcd,hd44780", .data = &textlcd_modules[TEXTLCD_HD44780] },
	{ }
};
MODULE_DEVICE_TABLE(of, textlcd_gpio_of_match);

static struct platform_driver textlcd_gpio_driver = {
	.driver = {
		.name = "textlcd-gpio",
		.of_match_table = textlcd_gpio_of_match,
	},
	.probe = textlcd_gpio_probe,
};
module_platform_driver(textlcd_gpio_driver);

MODULE_AUTHOR("the textlcd developers");
MODULE_DESCRIPTION("HD44780 character LCDs on GPIO lines");
MODULE_LICENSE("GPL");
