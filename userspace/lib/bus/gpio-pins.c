// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "gpio-pins.h"
#include "lib/base/message.h"

static const char *key_of(int signal)
{
	return settings[SET_D0 + signal].key;
}

/* Return: those of @signals that are on the chip of @signal, if that is the first there; or 0. */
static unsigned int group_at(const struct gpio_pins *pins, unsigned int signals, int signal)
{
	unsigned int group = 0;

	for (int other = 0; other < GPIO_SIGNALS; other++)
		if (pins->chips[other] && pins->chips[other] == pins->chips[signal])
			group |= signals & BIT(other);
	return (group & -group) == BIT(signal) ? group : 0;
}

static char *open_pin(const struct spec *spec, const struct gpio_board *board,
		      struct setting_value pin, struct gpio_lines **chip, unsigned int *line)
{
	const char *colon = pin_colon(pin.text), *name = spec->values[SET_GPIO_CHIP].text;
	char *problem;

	if (pin.number == NAMED_LINE && !colon)
		return gpio_line_open(pin.text, chip, line);
	if (colon)
		name = format_string("%.*s", (int)(colon - pin.text), pin.text);

	*line = colon ? strtoul(colon + 1, NULL, 10) : pin.number;
	problem = gpio_chip_open(name, board, chip);
	/* GPIO6 is a number on the chip. On a machine with no usual chip, it can only be a name. */
	if (problem && !name && isalpha((unsigned char)*pin.text) &&
	    !gpio_line_open(pin.text, chip, line))
		return NULL;
	return problem;
}

static char *add_pin(struct gpio_pins *pins, const struct spec *spec, int signal)
{
	struct gpio_lines **chip = &pins->chips[signal];
	unsigned int *line = &pins->lines[signal];
	char *problem = open_pin(spec, pins->board, spec->values[SET_D0 + signal], chip, line);

	for (int other = 0; other < signal && !problem; other++) {
		if (!pins->chips[other] ||
		    strcmp(lines_name(pins->chips[other]), lines_name(*chip)))
			continue;
		if (pins->chips[other] != *chip)
			lines_close(*chip);
		*chip = pins->chips[other];
		if (pins->lines[other] == *line)
			problem = format_string("--gpio has line %u of %s for both %s and %s",
						*line, lines_label(*chip), key_of(other),
						key_of(signal));
	}
	if (!problem && *line >= lines_count(*chip))
		problem = format_string("%s has no line %u for %s\nIts lines are 0 to %u.",
					lines_label(*chip), *line, key_of(signal),
					lines_count(*chip) - 1);
	return problem;
}

char *gpio_pins_open(struct gpio_pins *pins, const struct spec *spec,
		     const struct gpio_board *board)
{
	char *problem = NULL;

	*pins = (struct gpio_pins){ board };
	for (enum setting_id id = SET_D0; !problem && spec_next_wired(spec, &id); id++)
		problem = add_pin(pins, spec, GPIO_SIGNAL(id));
	if (problem)
		gpio_pins_close(pins);
	return problem;
}

void gpio_pins_close(struct gpio_pins *pins)
{
	for (int signal = GPIO_SIGNALS; signal--;) {
		if (group_at(pins, ~0U, signal))
			lines_close(pins->chips[signal]);
		pins->chips[signal] = NULL;
	}
}

char *gpio_pins_check_free(const struct gpio_pins *pins, unsigned int signals)
{
	for (int signal = 0; signal < GPIO_SIGNALS; signal++) {
		struct gpio_lines *chip = pins->chips[signal];
		unsigned int line = pins->lines[signal];
		const char *holder, *owner;

		if (!chip || !(signals & BIT(signal)))
			continue;
		holder = lines_holder(chip, line);
		if (holder)
			return format_string("line %u (%s) is held by '%s'\n%s", line,
					     key_of(signal), holder, gpio_holder_cure(holder));
		owner = pins->board->line_owner(lines_name(chip), line);
		if (owner)
			return format_string("line %u (%s) belongs to %s", line, key_of(signal),
					     owner);
	}
	return NULL;
}

static char *claim_group(struct gpio_pins *pins, struct gpio_lines *chip, unsigned int group)
{
	unsigned int offsets[GPIO_SIGNALS];
	size_t count = 0;
	int error;

	for (int signal = 0; signal < GPIO_SIGNALS; signal++)
		if (group & BIT(signal))
			offsets[count++] = pins->lines[signal];
	error = lines_request(chip, offsets, count);
	if (error)
		return format_string("cannot take the lines of %s: %s\n%s", lines_label(chip),
				     strerror(-error),
				     "I2C, SPI or a UART may have one: see 'gpioinfo'.");
	pins->claimed |= group;
	return NULL;
}

/* E and R/W have higher numbers than the data lines, which they must release first. */
char *gpio_pins_claim(struct gpio_pins *pins, unsigned int signals)
{
	char *problem = gpio_pins_check_free(pins, signals);

	for (int signal = GPIO_SIGNALS; signal-- && !problem;) {
		unsigned int group = group_at(pins, signals, signal);

		if (group)
			problem = claim_group(pins, pins->chips[signal], group);
	}
	return problem;
}

/* Return: the levels of @group's signals, with no gaps between them. */
static unsigned int pack(unsigned int group, unsigned int levels)
{
	unsigned int packed = 0;

	for (int signal = GPIO_SIGNALS; signal--;)
		if (group & BIT(signal))
			packed = packed << 1 | (levels >> signal & 1);
	return packed;
}

int gpio_pins_set(struct gpio_pins *pins, unsigned int levels)
{
	int error = 0;

	for (int signal = 0; signal < GPIO_SIGNALS && !error; signal++) {
		unsigned int group = group_at(pins, pins->claimed, signal);

		if (group)
			error = lines_set(pins->chips[signal], pack(group, levels));
	}
	return error;
}

int gpio_pins_turn(struct gpio_pins *pins, bool input, unsigned int levels)
{
	int error = 0;

	for (int signal = 0; signal < GPIO_SIGNALS && !error; signal++) {
		unsigned int group = group_at(pins, pins->claimed, signal);

		if (group)
			error = lines_turn(pins->chips[signal], input, pack(group, levels));
	}
	return error;
}

int gpio_pins_get(struct gpio_pins *pins)
{
	int levels = 0;

	for (int signal = 0; signal < GPIO_SIGNALS; signal++) {
		unsigned int group = group_at(pins, pins->claimed, signal);
		int packed = group ? lines_get(pins->chips[signal]) : 0;

		if (packed < 0)
			return packed;
		for (; group; group &= group - 1, packed >>= 1)
			levels |= packed & 1 ? group & -group : 0;
	}
	return levels;
}
