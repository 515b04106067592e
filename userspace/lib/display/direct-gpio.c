// SPDX-License-Identifier: GPL-2.0
/*
 * The back end for --gpio.
 */

#include "direct.h"
#include "lcdctl/test/wire-report.h"
#include "lib/bus/gpio-chip.h"
#include "pi/claims.h"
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
 * @may_read: the user has said that the module does no harm when it is read
 * @link: the driver's strobes and waits
 * @hd44780: the driver's protocol
 */
struct direct_gpio {
	struct direct direct;
	struct pins *chip;
	unsigned int claimed;
	struct pins *data;
	unsigned int levels;
	bool may_read;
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
	return pins_set(gpio->chip, packed);
}

static int set_data(struct textlcd_pins *link, u8 data, u8 enables)
{
	struct direct_gpio *gpio = of_link(link);

	return (gpio->data ? pins_set(gpio->data, data) : 0) ?:
	       drive(gpio, DATA_SIGNALS | ENABLE_SIGNALS,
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
	return pins_turn(of_link(link)->data, input, data);
}

static int get_data(struct textlcd_pins *link, bool flag_only)
{
	return pins_get(of_link(link)->data);
}

/* Only a test of the wires raises R/W, and uses the last two. */
static const struct textlcd_pins_ops link_ops = {
	.set_data = set_data,
	.set_enables = set_enables,
	.set_control = set_control,
	.set_direction = set_direction,
	.get_data = get_data,
};

/* Return: those of @signals that are wired. */
static unsigned int claim_lines(const struct spec *spec, struct pins *chip, unsigned int signals)
{
	const struct claim *claims = claims_on_chip(pins_name(chip));
	unsigned int offsets[SIGNALS], wired = 0;
	size_t count = 0;
	int error;

	for (enum setting_id id = SET_D0; spec_next_wired(spec, &id); id++) {
		unsigned int line = spec->values[id].number;
		const char *holder = pins_holder(chip, line);
		const struct claim *claim = claim_of_bus(claims, line);

		if (!(signals & BIT(SIGNAL(id))))
			continue;
		if (holder)
			fail("line %u (%s) is held by '%s'\n%s", line, settings[id].key, holder,
			     gpio_holder_cure(holder));
		if (claim)
			fail("line %u (%s) belongs to %s", line, settings[id].key,
			     claim_explain(claim));
		offsets[count++] = line;
		wired |= BIT(SIGNAL(id));
	}

	error = pins_request(chip, offsets, count);
	if (error)
		fail("cannot take the lines of %s: %s\n%s", pins_label(chip),
		     strerror(-error), "I2C, SPI or a UART may have one: see 'gpioinfo'.");
	return wired;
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

	if (!gpio->claimed)
		gpio->claimed = claim_lines(&display->spec, gpio->chip, ~0U);
	return drive(gpio, BIT(SIGNAL(SET_BL)), lit << SIGNAL(SET_BL)) ?: direct_sync(display);
}

static struct pins *open_chip(const struct spec *spec)
{
	struct pins *chip;

	check_problem(gpio_chip_open(spec, &chip));
	return chip;
}

static void join_link(struct direct_gpio *gpio, const struct spec *spec, bool readable)
{
	struct textlcd_panel *panel = &gpio->direct.panel;

	textlcd_pins_init(&gpio->link, &link_ops, spec_has(spec, SET_D0) ? 8 : 4,
			  panel->controllers, readable);
	textlcd_hd44780_init(&gpio->hd44780, panel, &gpio->link.link);
}

/*
 * The test takes the lines for itself, E before the data, and leaves the light's alone.
 * It must therefore come before the first paint.
 */
static int test_lines(const struct direct_gpio *gpio, struct textlcd_lines *lines)
{
	const struct spec *spec = &gpio->direct.display.spec;
	struct direct_gpio tester = {
		.direct.panel = gpio->direct.panel,
		.chip = open_chip(spec),
		.data = open_chip(spec),
	};
	int error;

	tester.claimed = claim_lines(spec, tester.chip, ENABLE_SIGNALS | ADDRESS_SIGNALS);
	claim_lines(spec, tester.data, DATA_SIGNALS);
	join_link(&tester, spec, true);
	error = textlcd_hd44780_test_unpainted(&tester.hd44780, lines);

	pins_close(tester.data);
	pins_close(tester.chip);
	return error;
}

static int gpio_control(struct display *display, unsigned int request, void *arg)
{
	if (request != TEXTLCD_IOC_TEST_LINES)
		return direct_control(display, request, arg);
	return to_gpio(display)->may_read ? test_lines(to_gpio(display), arg) : -EOPNOTSUPP;
}

static void gpio_close(struct display *display)
{
	pins_close(to_gpio(display)->chip);
}

static const struct display_ops gpio_ops = {
	.write = direct_write,
	.control = gpio_control,
	.sync = gpio_sync,
	.close = gpio_close,
};

void wires_allow_reading(struct display *display)
{
	if (display->ops == &gpio_ops)
		to_gpio(display)->may_read = spec_has(&display->spec, SET_RW);
}

struct display *direct_gpio_open(const struct spec *spec)
{
	struct direct_gpio *gpio = allocate(sizeof(*gpio));
	struct textlcd_panel *panel = &gpio->direct.panel;

	check_usage(spec_panel(spec, panel));
	gpio->chip = open_chip(spec);
	gpio->direct.display = (struct display){ &gpio_ops, .name = pins_label(gpio->chip) };
	gpio->direct.bus = "gpio";

	join_link(gpio, spec, false);
	textlcd_hd44780_describe(panel, &gpio->link.link);
	panel->max_brightness = spec_has(spec, SET_BL);
	return direct_init(&gpio->direct, &gpio->hd44780.protocol);
}
