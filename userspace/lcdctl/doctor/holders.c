// SPDX-License-Identifier: GPL-2.0
/*
 * Who else holds a display's pins, or its address.
 */

#include <endian.h>
#include <glob.h>
#include <stdlib.h>
#include <unistd.h>

#include "doctor.h"
#include "lib/base/file.h"
#include "lib/bus/gpio-chip.h"
#include "lib/bus/gpio-pins.h"
#include "lib/bus/i2c-dev.h"
#include "lib/bus/i2c-scan.h"
#include "pi/claims.h"
#include "pi/header.h"
#include "pi/tree.h"

/* A phandle, the line and flags: the binding that all of the Raspberry Pi's chips have */
#define SPECIFIER_CELLS	3

static const char *const properties[] = {
	"data-gpios", "rs-gpios", "enable-gpios", "rw-gpios", "backlight-gpios",
};

/* Return: whether the line is free. */
static bool check_line(struct gpio_lines *chip, unsigned int line, const char *purpose)
{
	const char *holder = lines_holder(chip, line);

	if (holder)
		finding(PROBLEM, "line %u of %s (%s) is held by '%s'\n%s", line, lines_label(chip),
			purpose, holder, gpio_holder_cure(holder));
	return !holder;
}

static void report_bus(const struct claim *bus, const char *chip, const char *purpose)
{
	char *owner = claim_explain(bus);

	finding(PROBLEM, "line %u of %s (%s) belongs to %s", bus->line, chip, purpose, owner);
	free(owner);
}

/* Return: the chip, or NULL. @phandle is as the tree has it. */
static struct gpio_lines *open_by_phandle(u32 phandle)
{
	struct gpio_lines *chip = NULL;
	glob_t chips = {};

	glob("/dev/gpiochip*", 0, NULL, &chips);
	for (size_t i = 0; i < chips.gl_pathc && !chip; i++) {
		const char *path = chips.gl_pathv[i];
		u32 found[2] = {};
		char *problem;

		file_read(found, sizeof(found), "/sys/bus/gpio/devices%s/of_node/phandle",
			  strrchr(path, '/'));
		if (found[0] != phandle)
			continue;
		chip = lines_open(path);
		if (!chip) {
			problem = explain_open(path, errno);
			finding(NOTE, "the pins were not checked: %s", problem);
			free(problem);
		}
	}
	globfree(&chips);
	return chip;
}

void check_node_pins(const char *node)
{
	for (size_t i = 0; i < ARRAY_SIZE(properties); i++) {
		u32 cells[GPIO_LINES_MAX][SPECIFIER_CELLS];
		size_t length = file_read(cells, sizeof(cells), DEVICE_TREE "%s/%s", node,
					   properties[i]);

		for (size_t pin = 0; pin < length / sizeof(*cells); pin++) {
			struct gpio_lines *chip = open_by_phandle(cells[pin][0]);

			if (!chip)
				return;
			check_line(chip, be32toh(cells[pin][1]), properties[i]);
			lines_close(chip);
		}
	}
}

void check_node_conflicts(const char *node)
{
	char *header = header_gpio_node();
	const struct claim *claims = claims_on_node(header), *other;

	for (const struct claim *claim = claims; claim; claim = claim->next) {
		other = strcmp(claim->node, node) ? NULL : claim_conflict(claims, claim);
		if (other && !strcmp(other->node, node))
			finding(PROBLEM, "%s has line %u both in %s and as its PWM\n%s", node,
				claim->line, claim->property,
				"Move one of them in config.txt, as with pin_d5=25, and reboot.");
		else if (other)
			report_bus(other, "the header", claim->property);
	}
	free(header);
}

/* Return: whether the signal's line is free. */
static bool check_signal(struct gpio_lines *chip, unsigned int line, const char *name)
{
	const struct claim *bus = claim_of_bus(claims_on_chip(lines_name(chip)), line);

	if (bus)
		report_bus(bus, lines_label(chip), name);
	return !bus && check_line(chip, line, name);
}

char *check_wiring(const struct spec *spec)
{
	bool all_free = true;
	struct gpio_pins pins;
	char *problem = gpio_pins_open(&pins, spec, &pi_gpio_board);

	if (problem)
		return problem;
	for (enum setting_id id = SET_D0; spec_next_wired(spec, &id); id++)
		all_free &= check_signal(pins.chips[GPIO_SIGNAL(id)], pins.lines[GPIO_SIGNAL(id)],
					 settings[id].key);
	if (all_free)
		finding(FINE, "those lines of %s are free",
			lines_label(pins.chips[GPIO_SIGNAL(SET_E)]));
	gpio_pins_close(&pins);
	return NULL;
}

/* Return: the addresses of displays at which something answers, as text. */
static const char *list_answering(unsigned int bus)
{
	const char *list = "";

	for (unsigned int address = 0; address < I2C_ADDRESSES; address++) {
		const struct entry *entry = catalogue;

		while (entry->what && !entry_has_address(entry, address))
			entry++;
		if (entry->what && scan_address(bus, address) >= PRESENCE_ANSWERS)
			list = format_string("%s%s0x%02x", list, *list ? ", " : "", address);
	}
	return list;
}

char *check_address(const struct spec *spec)
{
	enum presence presence;
	const char *others;
	struct i2c_dev dev;
	char *place, *problem = i2c_dev_open(&dev, spec);

	if (problem)
		return problem;
	i2c_dev_close(&dev);
	place = format_string("0x%02x on i2c-%u", spec_address(spec), spec->bus);
	presence = scan_address(spec->bus, spec_address(spec));
	others = presence == PRESENCE_NONE ? list_answering(spec->bus) : "";

	if (presence == PRESENCE_UNKNOWN)
		finding(NOTE, "%s is free, but this adapter has no safe way to look there", place);
	else if (presence != PRESENCE_NONE)
		finding(FINE, "something answers at %s, and it is free", place);
	else if (*others)
		finding(PROBLEM, "nothing answers at %s\nSomething does at %s: try that.", place,
			others);
	else
		finding(PROBLEM, "nothing answers at %s, nor at another display's address\n%s",
			place, SCAN_CURE);
	return NULL;
}
