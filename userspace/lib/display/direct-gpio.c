// SPDX-License-Identifier: GPL-2.0
/*
 * The back end for --gpio.
 */

#include "direct.h"
#include "lib/bus/gpio-pins.h"
#include "protocol/hd44780-test.h"
#include "protocol/pins.h"

#define DATA_SIGNALS	0xff
#define ENABLE_SIGNALS	(BIT(GPIO_SIGNAL(SET_E)) | BIT(GPIO_SIGNAL(SET_E2)))
#define ADDRESS_SIGNALS	(BIT(GPIO_SIGNAL(SET_RS)) | BIT(GPIO_SIGNAL(SET_RW)))

/**
 * struct direct_gpio - a parallel module on GPIO lines
 * @direct: what all direct back ends have
 * @pins: its lines
 * @data: during a test of the wires, the data lines, which turn round by themselves
 * @levels: a bit for each signal
 * @use: what the command has asked for
 * @link: the driver's strobes and waits
 * @hd44780: the driver's protocol
 */
struct direct_gpio {
	struct direct direct;
	struct gpio_pins pins;
	struct gpio_pins data;
	unsigned int levels;
	struct display_use use;
	struct textlcd_pins link;
	struct textlcd_hd44780 hd44780;
};

static struct direct_gpio *of_link(struct textlcd_pins *link)
{
	return container_of(link, struct direct_gpio, link);
}

static int drive(struct direct_gpio *gpio, unsigned int signals, unsigned int levels)
{
	gpio->levels = (gpio->levels & ~signals) | levels;
	return gpio_pins_set(&gpio->pins, gpio->levels);
}

/* A link of four lines has DB4 as its bit 0. */
static int unused_lines(const struct textlcd_pins *link)
{
	return 8 - link->link.width;
}

static int set_data(struct textlcd_pins *link, u8 data, u8 enables)
{
	struct direct_gpio *gpio = of_link(link);
	unsigned int levels = data << unused_lines(link);
	int error = gpio_pins_set(&gpio->data, levels);

	if (error)
		return error;
	return drive(gpio, DATA_SIGNALS | ENABLE_SIGNALS, levels | enables << GPIO_SIGNAL(SET_E));
}

static int set_enables(struct textlcd_pins *link, u8 enables)
{
	return drive(of_link(link), ENABLE_SIGNALS, enables << GPIO_SIGNAL(SET_E));
}

static int set_control(struct textlcd_pins *link, bool rs, bool rw)
{
	return drive(of_link(link), ADDRESS_SIGNALS,
		     rs << GPIO_SIGNAL(SET_RS) | rw << GPIO_SIGNAL(SET_RW));
}

static int set_direction(struct textlcd_pins *link, bool input, u8 data)
{
	return gpio_pins_turn(&of_link(link)->data, input, data << unused_lines(link));
}

static int get_data(struct textlcd_pins *link, bool flag_only)
{
	int levels = gpio_pins_get(&of_link(link)->data);

	return levels < 0 ? levels : levels >> unused_lines(link);
}

/* Only a test of the wires raises R/W, and uses the last two. */
static const struct textlcd_pins_ops link_ops = {
	.set_data = set_data,
	.set_enables = set_enables,
	.set_control = set_control,
	.set_direction = set_direction,
	.get_data = get_data,
};

static struct direct_gpio *to_gpio(struct display *display)
{
	return container_of(to_direct(display), struct direct_gpio, direct);
}

/* Taking the lines drives them low, so it waits until there is something to paint. */
static int gpio_sync(struct display *display)
{
	struct direct_gpio *gpio = to_gpio(display);
	bool lit = textlcd_screen_brightness(&gpio->direct.screen);
	int error;

	if (!gpio->pins.claimed) {
		display->problem = gpio_pins_claim(&gpio->pins, ~0U);
		if (display->problem)
			return -EBUSY;
	}
	error = drive(gpio, BIT(GPIO_SIGNAL(SET_BL)), lit << GPIO_SIGNAL(SET_BL));
	if (error)
		return error;
	return direct_sync(display);
}

static void join_link(struct direct_gpio *gpio, const struct spec *spec, bool readable)
{
	struct textlcd_panel *panel = &gpio->direct.panel;

	textlcd_pins_init(&gpio->link, &link_ops, spec_has(spec, SET_D0) ? 8 : 4,
			  panel->controllers, readable);
	textlcd_hd44780_init(&gpio->hd44780, panel, &gpio->link.link);
}

/* The test takes the lines for itself, E before the data, and leaves the light's alone. */
static char *claim_for_test(const struct direct_gpio *gpio, struct direct_gpio *tester)
{
	const struct spec *spec = &gpio->direct.display.spec;
	char *problem = gpio_pins_open(&tester->pins, spec, gpio->use.board);

	if (!problem)
		problem = gpio_pins_open(&tester->data, spec, gpio->use.board);
	if (!problem)
		problem = gpio_pins_claim(&tester->pins, ENABLE_SIGNALS | ADDRESS_SIGNALS);
	if (!problem)
		problem = gpio_pins_claim(&tester->data, DATA_SIGNALS);
	return problem;
}

/* The test must come before the first paint, which takes the lines for good. */
static int test_lines(struct direct_gpio *gpio, struct textlcd_lines *lines)
{
	struct direct_gpio tester = { .direct.panel = gpio->direct.panel };
	struct display *display = &gpio->direct.display;
	int error = -EBUSY;

	if (!gpio->use.reads_gpio || !spec_has(&display->spec, SET_RW))
		return -EOPNOTSUPP;

	display->problem = claim_for_test(gpio, &tester);
	if (!display->problem) {
		join_link(&tester, &display->spec, true);
		error = textlcd_hd44780_test_unpainted(&tester.hd44780, lines);
	}
	gpio_pins_close(&tester.data);
	gpio_pins_close(&tester.pins);
	return error;
}

static int gpio_control(struct display *display, unsigned int request, void *arg)
{
	if (request == TEXTLCD_IOC_TEST_LINES)
		return test_lines(to_gpio(display), arg);
	return direct_control(display, request, arg);
}

static void gpio_close(struct display *display)
{
	gpio_pins_close(&to_gpio(display)->pins);
}

static const struct display_ops gpio_ops = {
	.write = direct_write,
	.control = gpio_control,
	.sync = gpio_sync,
	.close = gpio_close,
};

char *direct_gpio_open(struct display **display, const struct spec *spec,
		       const struct textlcd_panel *panel, const struct display_use *use)
{
	struct direct_gpio *gpio;
	struct gpio_pins pins;
	char *problem = gpio_pins_open(&pins, spec, use->board);

	if (problem)
		return problem;

	gpio = allocate(sizeof(*gpio));
	gpio->pins = pins;
	gpio->use = *use;
	gpio->direct.display = (struct display){
		&gpio_ops, .name = lines_label(pins.chips[GPIO_SIGNAL(SET_E)])
	};
	gpio->direct.panel = *panel;
	gpio->direct.bus = "gpio";

	join_link(gpio, spec, false);
	textlcd_hd44780_describe(&gpio->direct.panel, &gpio->link.link);
	gpio->direct.panel.max_brightness = spec_has(spec, SET_BL);
	*display = direct_init(&gpio->direct, &gpio->hd44780.protocol);
	return NULL;
}
