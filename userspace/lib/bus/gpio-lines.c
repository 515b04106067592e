// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <gpiod.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "gpio-lines.h"

/* The header has no version number, but only 1.x has this limit. */
#ifndef GPIOD_LINE_BULK_MAX_LINES
#define LIBGPIOD_2
#endif

#define CONSUMER	"lcdctl"
#define NAMELESS	"the kernel"
#define NAME_SIZE	32

struct pins {
	struct gpiod_chip *chip;
	char name[NAME_SIZE];
	char label[NAME_SIZE];
	char holder[NAME_SIZE];
	unsigned int count;
	size_t requested;
#ifdef LIBGPIOD_2
	struct gpiod_line_request *request;
	unsigned int offsets[PINS_MAX];
#else
	struct gpiod_line_bulk bulk;
#endif
};

#ifdef LIBGPIOD_2

static int describe_chip(struct pins *pins)
{
	struct gpiod_chip_info *info = gpiod_chip_get_info(pins->chip);

	if (!info)
		return -1;
	snprintf(pins->name, sizeof(pins->name), "%s", gpiod_chip_info_get_name(info));
	snprintf(pins->label, sizeof(pins->label), "%s", gpiod_chip_info_get_label(info));
	pins->count = gpiod_chip_info_get_num_lines(info);
	gpiod_chip_info_free(info);
	return 0;
}

const char *pins_holder(struct pins *pins, unsigned int offset)
{
	struct gpiod_line_info *info = gpiod_chip_get_line_info(pins->chip, offset);
	bool used = info && gpiod_line_info_is_used(info);

	if (used)
		snprintf(pins->holder, sizeof(pins->holder), "%s",
			 gpiod_line_info_get_consumer(info) ?: NAMELESS);
	gpiod_line_info_free(info);
	return used ? pins->holder : NULL;
}

/* Return: NULL on failure, with errno set. */
static struct gpiod_line_config *configure(struct pins *pins, bool input, unsigned int levels)
{
	struct gpiod_line_settings *settings = gpiod_line_settings_new();
	struct gpiod_line_config *lines = gpiod_line_config_new();
	bool good = settings && lines;

	for (size_t i = 0; i < pins->requested && good; i++) {
		gpiod_line_settings_set_direction(settings, input ? GPIOD_LINE_DIRECTION_INPUT :
								    GPIOD_LINE_DIRECTION_OUTPUT);
		gpiod_line_settings_set_output_value(settings, levels >> i & 1);
		good = !gpiod_line_config_add_line_settings(lines, pins->offsets + i, 1, settings);
	}
	gpiod_line_settings_free(settings);
	if (good)
		return lines;
	gpiod_line_config_free(lines);
	return NULL;
}

int pins_request(struct pins *pins, const unsigned int *offsets, size_t count)
{
	struct gpiod_request_config *request = gpiod_request_config_new();
	struct gpiod_line_config *lines;
	int ret;

	memcpy(pins->offsets, offsets, count * sizeof(*offsets));
	pins->requested = count;
	lines = configure(pins, false, 0);
	if (request && lines) {
		gpiod_request_config_set_consumer(request, CONSUMER);
		pins->request = gpiod_chip_request_lines(pins->chip, request, lines);
	}
	ret = pins->request ? 0 : -errno;

	gpiod_line_config_free(lines);
	gpiod_request_config_free(request);
	return ret;
}

int pins_turn(struct pins *pins, bool input, unsigned int levels)
{
	struct gpiod_line_config *lines = configure(pins, input, levels);
	int ret = !lines || gpiod_line_request_reconfigure_lines(pins->request, lines) ? -errno : 0;

	gpiod_line_config_free(lines);
	return ret;
}

int pins_get(struct pins *pins)
{
	enum gpiod_line_value values[PINS_MAX];
	int levels = 0;

	if (gpiod_line_request_get_values(pins->request, values))
		return -errno;
	for (size_t i = 0; i < pins->requested; i++)
		levels |= (values[i] == GPIOD_LINE_VALUE_ACTIVE) << i;
	return levels;
}

static int set_values(struct pins *pins, unsigned int levels)
{
	enum gpiod_line_value values[PINS_MAX];

	for (size_t i = 0; i < pins->requested; i++)
		values[i] = levels >> i & 1 ? GPIOD_LINE_VALUE_ACTIVE : GPIOD_LINE_VALUE_INACTIVE;
	return gpiod_line_request_set_values(pins->request, values) ? -errno : 0;
}

static void release_lines(struct pins *pins)
{
	if (pins->request)
		gpiod_line_request_release(pins->request);
}

#else

static int describe_chip(struct pins *pins)
{
	snprintf(pins->name, sizeof(pins->name), "%s", gpiod_chip_name(pins->chip));
	snprintf(pins->label, sizeof(pins->label), "%s", gpiod_chip_label(pins->chip));
	pins->count = gpiod_chip_num_lines(pins->chip);
	return 0;
}

const char *pins_holder(struct pins *pins, unsigned int offset)
{
	struct gpiod_line *line = gpiod_chip_get_line(pins->chip, offset);

	return line && gpiod_line_is_used(line) ? gpiod_line_consumer(line) ?: NAMELESS : NULL;
}

int pins_request(struct pins *pins, const unsigned int *offsets, size_t count)
{
	static const int low[PINS_MAX];

	if (gpiod_chip_get_lines(pins->chip, (unsigned int *)offsets, count, &pins->bulk) ||
	    gpiod_line_request_bulk_output(&pins->bulk, CONSUMER, low))
		return -errno;
	pins->requested = count;
	return 0;
}

static int *unpack(int values[PINS_MAX], unsigned int levels)
{
	for (size_t i = 0; i < PINS_MAX; i++)
		values[i] = levels >> i & 1;
	return values;
}

int pins_turn(struct pins *pins, bool input, unsigned int levels)
{
	int values[PINS_MAX];

	if (input)
		return gpiod_line_set_direction_input_bulk(&pins->bulk) ? -errno : 0;
	return gpiod_line_set_direction_output_bulk(&pins->bulk, unpack(values, levels)) ?
	       -errno : 0;
}

int pins_get(struct pins *pins)
{
	int values[PINS_MAX], levels = 0;

	if (gpiod_line_get_value_bulk(&pins->bulk, values))
		return -errno;
	for (size_t i = 0; i < pins->requested; i++)
		levels |= values[i] << i;
	return levels;
}

static int set_values(struct pins *pins, unsigned int levels)
{
	int values[PINS_MAX];

	return gpiod_line_set_value_bulk(&pins->bulk, unpack(values, levels)) ? -errno : 0;
}

static void release_lines(struct pins *pins)
{
	if (pins->requested)
		gpiod_line_release_bulk(&pins->bulk);
}

#endif /* LIBGPIOD_2 */

int pins_set(struct pins *pins, unsigned int levels)
{
	int ret = set_values(pins, levels) ?: pins_get(pins);

	return ret < 0 ? ret : 0;
}

struct pins *pins_open(const char *path)
{
	struct pins *pins = calloc(1, sizeof(*pins));

	if (!pins)
		return NULL;
	pins->chip = gpiod_chip_open(path);
	if (pins->chip && !describe_chip(pins))
		return pins;
	pins_close(pins);
	return NULL;
}

void pins_close(struct pins *pins)
{
	int error = errno;

	release_lines(pins);
	if (pins->chip)
		gpiod_chip_close(pins->chip);
	free(pins);
	errno = error;
}

const char *pins_name(const struct pins *pins)
{
	return pins->name;
}

const char *pins_label(const struct pins *pins)
{
	return pins->label;
}

unsigned int pins_count(const struct pins *pins)
{
	return pins->count;
}
