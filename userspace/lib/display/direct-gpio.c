// SPDX-License-Identifier: GPL-2.0
/*
 * The back end for --gpio.
 */

#include "direct.h"
#include "lib/bus/gpio-chip.h"
#include "protocol/hd44780-test.h"
#include "protocol/pins.h"

/* A signal's number is that of its setting, counted from DB0. */
#define SIGNAL(id)	((id) - SET_D0)
#define SIGNALS		(SIGNAL(SET_BL) + 1)
#define DATA_SIGNALS	0xff
#define ENABLE_SIGNALS	(BIT(SIGNAL(SET_E)) | BIT(SIGNAL(SET_E2)))
#define ADDRESS_SIGNALS	(BIT(SIGNAL(SET_RS)) | BIT(SIGNAL(SET_RW)))

/**
 * struct direct_gpio - a parallel module on a GPIO chip
 * @direct: what all direct back ends have
 * @chip: the chip, with the lines of @claimed
 * @claimed: a bit for each signal that @chip drives
 * @data: during a test of the wires, the data lines, which turn round by themselves
 * @levels: a bit for each signal
 * @use: what the command has asked for
 * @link: the driver's strobes and waits
 * @hd44780: the driver's protocol
 */
struct direct_gpio {
	struct direct direct;
	struct gpio_lines *chip;
	unsigned int claimed;
	struct gpio_lines *data;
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
	unsigned int packed = 0;

	gpio->levels = (gpio->levels & ~signals) | levels;
	for (int signal = SIGNALS; signal--;)
		if (gpio->claimed & BIT(signal))
			packed = packed << 1 | (gpio->levels >> signal & 1);
	return lines_set(gpio->chip, packed);
}

static int set_data(struct textlcd_pins *link, u8 data, u8 enables)
{
	struct direct_gpio *gpio = of_link(link);
	int error = gpio->data ? lines_set(gpio->data, data) : 0;

	if (error)
		return error;
	return drive(gpio, DATA_SIGNALS | ENABLE_SIGNALS,
		     data << (8 - link->link.width) | enables << SIGNAL(SET_E));
}

static int set_enables(struct textlcd_pins *link, u8 enables)
{
	return drive(of_link(link), ENABLE_SIGNALS, enables << SIGNAL(SET_E));
}

static int set_control(struct textlcd_pins *link, bool rs, bool rw)
{
	return drive(of_link(link), ADDRESS_SIGNALS, rs << SIGNAL(SET_RS) | rw << SIGNAL(SET_RW));
}

static int set_direction(struct textlcd_pins *link, bool input, u8 data)
{
	return lines_turn(of_link(link)->data, input, data);
}

static int get_data(struct textlcd_pins *link, bool flag_only)
{
	return lines_get(of_link(link)->data);
}

/* Only a test of the wires raises R/W, and uses the last two. */
static const struct textlcd_pins_ops link_ops = {
	.set_data = set_data,
	.set_enables = set_enables,
	.set_control = set_control,
	.set_direction = set_direction,
	.get_data = get_data,
};

/* Takes those of @signals that are wired. *@wired gets them. */
static char *claim_lines(const struct direct_gpio *gpio, struct gpio_lines *chip,
			 unsigned int signals, unsigned int *wired)
{
	const struct spec *spec = &gpio->direct.display.spec;
	unsigned int offsets[SIGNALS], found = 0;
	size_t count = 0;
	int error;

	for (enum setting_id id = SET_D0; spec_next_wired(spec, &id); id++) {
		unsigned int line = spec->values[id].number;
		const char *holder, *owner;

		if (!(signals & BIT(SIGNAL(id))))
			continue;
		holder = lines_holder(chip, line);
		if (holder)
			return format_string("line %u (%s) is held by '%s'\n%s", line,
					     settings[id].key, holder, gpio_holder_cure(holder));
		owner = gpio->use.board->line_owner(lines_name(chip), line);
		if (owner)
			return format_string("line %u (%s) belongs to %s", line, settings[id].key,
					     owner);
		offsets[count++] = line;
		found |= BIT(SIGNAL(id));
	}

	error = lines_request(chip, offsets, count);
	if (error)
		return format_string("cannot take the lines of %s: %s\n%s", lines_label(chip),
				     strerror(-error),
				     "I2C, SPI or a UART may have one: see 'gpioinfo'.");
	*wired = found;
	return NULL;
}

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

	if (!gpio->claimed) {
		display->problem = claim_lines(gpio, gpio->chip, ~0U, &gpio->claimed);
		if (display->problem)
			return -EBUSY;
	}
	error = drive(gpio, BIT(SIGNAL(SET_BL)), lit << SIGNAL(SET_BL));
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
	char *problem = gpio_chip_open(spec, gpio->use.board, &tester->chip);
	unsigned int data_signals;

	if (!problem)
		problem = gpio_chip_open(spec, gpio->use.board, &tester->data);
	if (!problem)
		problem = claim_lines(gpio, tester->chip, ENABLE_SIGNALS | ADDRESS_SIGNALS,
				      &tester->claimed);
	if (!problem)
		problem = claim_lines(gpio, tester->data, DATA_SIGNALS, &data_signals);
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
	if (tester.data)
		lines_close(tester.data);
	if (tester.chip)
		lines_close(tester.chip);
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
	lines_close(to_gpio(display)->chip);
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
	struct gpio_lines *chip;
	struct direct_gpio *gpio;
	char *problem = gpio_chip_open(spec, use->board, &chip);

	if (problem)
		return problem;

	gpio = allocate(sizeof(*gpio));
	gpio->chip = chip;
	gpio->use = *use;
	gpio->direct.display = (struct display){ &gpio_ops, .name = lines_label(chip) };
	gpio->direct.panel = *panel;
	gpio->direct.bus = "gpio";

	join_link(gpio, spec, false);
	textlcd_hd44780_describe(&gpio->direct.panel, &gpio->link.link);
	gpio->direct.panel.max_brightness = spec_has(spec, SET_BL);
	*display = direct_init(&gpio->direct, &gpio->hd44780.protocol);
	return NULL;
}
