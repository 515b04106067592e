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

struct gpio_lines {
	struct gpiod_chip *chip;
	char name[NAME_SIZE];
	char label[NAME_SIZE];
	char holder[NAME_SIZE];
	char line_name[NAME_SIZE];
	unsigned int count;
	size_t requested;
#ifdef LIBGPIOD_2
	struct gpiod_line_request *request;
	unsigned int offsets[GPIO_LINES_MAX];
#else
	struct gpiod_line_bulk bulk;
#endif
};

#ifdef LIBGPIOD_2

static int describe_chip(struct gpio_lines *lines)
{
	struct gpiod_chip_info *info = gpiod_chip_get_info(lines->chip);

	if (!info)
		return -1;
	snprintf(lines->name, sizeof(lines->name), "%s", gpiod_chip_info_get_name(info));
	snprintf(lines->label, sizeof(lines->label), "%s", gpiod_chip_info_get_label(info));
	lines->count = gpiod_chip_info_get_num_lines(info);
	gpiod_chip_info_free(info);
	return 0;
}

const char *lines_holder(struct gpio_lines *lines, unsigned int offset)
{
	struct gpiod_line_info *info = gpiod_chip_get_line_info(lines->chip, offset);
	bool used = info && gpiod_line_info_is_used(info);

	if (used)
		snprintf(lines->holder, sizeof(lines->holder), "%s",
			 gpiod_line_info_get_consumer(info) ?: NAMELESS);
	gpiod_line_info_free(info);
	return used ? lines->holder : NULL;
}

const char *lines_line_name(struct gpio_lines *lines, unsigned int offset)
{
	struct gpiod_line_info *info = gpiod_chip_get_line_info(lines->chip, offset);
	const char *name = info ? gpiod_line_info_get_name(info) : NULL;

	snprintf(lines->line_name, sizeof(lines->line_name), "%s", name ?: "");
	gpiod_line_info_free(info);
	return lines->line_name;
}

/* Return: NULL on failure, with errno set. */
static struct gpiod_line_config *configure(struct gpio_lines *lines, bool input,
					   unsigned int levels)
{
	struct gpiod_line_settings *settings = gpiod_line_settings_new();
	struct gpiod_line_config *config = gpiod_line_config_new();
	bool good = settings && config;

	for (size_t i = 0; i < lines->requested && good; i++) {
		gpiod_line_settings_set_direction(settings, input ? GPIOD_LINE_DIRECTION_INPUT :
								    GPIOD_LINE_DIRECTION_OUTPUT);
		gpiod_line_settings_set_output_value(settings, levels >> i & 1);
		good = !gpiod_line_config_add_line_settings(config, lines->offsets + i, 1,
							    settings);
	}
	gpiod_line_settings_free(settings);
	if (good)
		return config;
	gpiod_line_config_free(config);
	return NULL;
}

int lines_request(struct gpio_lines *lines, const unsigned int *offsets, size_t count)
{
	struct gpiod_request_config *request = gpiod_request_config_new();
	struct gpiod_line_config *config;
	int ret;

	memcpy(lines->offsets, offsets, count * sizeof(*offsets));
	lines->requested = count;
	config = configure(lines, false, 0);
	if (request && config) {
		gpiod_request_config_set_consumer(request, CONSUMER);
		lines->request = gpiod_chip_request_lines(lines->chip, request, config);
	}
	ret = lines->request ? 0 : -errno;

	gpiod_line_config_free(config);
	gpiod_request_config_free(request);
	return ret;
}

int lines_turn(struct gpio_lines *lines, bool input, unsigned int levels)
{
	struct gpiod_line_config *config = configure(lines, input, levels);
	int ret = 0;

	if (!config || gpiod_line_request_reconfigure_lines(lines->request, config))
		ret = -errno;
	gpiod_line_config_free(config);
	return ret;
}

int lines_get(struct gpio_lines *lines)
{
	enum gpiod_line_value values[GPIO_LINES_MAX];
	int levels = 0;

	if (gpiod_line_request_get_values(lines->request, values))
		return -errno;
	for (size_t i = 0; i < lines->requested; i++)
		levels |= (values[i] == GPIOD_LINE_VALUE_ACTIVE) << i;
	return levels;
}

static int set_values(struct gpio_lines *lines, unsigned int levels)
{
	enum gpiod_line_value values[GPIO_LINES_MAX];

	for (size_t i = 0; i < lines->requested; i++)
		values[i] = levels >> i & 1 ? GPIOD_LINE_VALUE_ACTIVE : GPIOD_LINE_VALUE_INACTIVE;
	return gpiod_line_request_set_values(lines->request, values) ? -errno : 0;
}

static void release_lines(struct gpio_lines *lines)
{
	if (lines->request)
		gpiod_line_request_release(lines->request);
}

#else

static int describe_chip(struct gpio_lines *lines)
{
	snprintf(lines->name, sizeof(lines->name), "%s", gpiod_chip_name(lines->chip));
	snprintf(lines->label, sizeof(lines->label), "%s", gpiod_chip_label(lines->chip));
	lines->count = gpiod_chip_num_lines(lines->chip);
	return 0;
}

const char *lines_holder(struct gpio_lines *lines, unsigned int offset)
{
	struct gpiod_line *line = gpiod_chip_get_line(lines->chip, offset);

	return line && gpiod_line_is_used(line) ? gpiod_line_consumer(line) ?: NAMELESS : NULL;
}

const char *lines_line_name(struct gpio_lines *lines, unsigned int offset)
{
	struct gpiod_line *line = gpiod_chip_get_line(lines->chip, offset);

	return line ? gpiod_line_name(line) ?: "" : "";
}

int lines_request(struct gpio_lines *lines, const unsigned int *offsets, size_t count)
{
	static const int low[GPIO_LINES_MAX];

	if (gpiod_chip_get_lines(lines->chip, (unsigned int *)offsets, count, &lines->bulk) ||
	    gpiod_line_request_bulk_output(&lines->bulk, CONSUMER, low))
		return -errno;
	lines->requested = count;
	return 0;
}

static int *unpack(int values[GPIO_LINES_MAX], unsigned int levels)
{
	for (size_t i = 0; i < GPIO_LINES_MAX; i++)
		values[i] = levels >> i & 1;
	return values;
}

int lines_turn(struct gpio_lines *lines, bool input, unsigned int levels)
{
	int values[GPIO_LINES_MAX];

	if (input)
		return gpiod_line_set_direction_input_bulk(&lines->bulk) ? -errno : 0;
	return gpiod_line_set_direction_output_bulk(&lines->bulk, unpack(values, levels)) ?
	       -errno : 0;
}

int lines_get(struct gpio_lines *lines)
{
	int values[GPIO_LINES_MAX], levels = 0;

	if (gpiod_line_get_value_bulk(&lines->bulk, values))
		return -errno;
	for (size_t i = 0; i < lines->requested; i++)
		levels |= values[i] << i;
	return levels;
}

static int set_values(struct gpio_lines *lines, unsigned int levels)
{
	int values[GPIO_LINES_MAX];

	return gpiod_line_set_value_bulk(&lines->bulk, unpack(values, levels)) ? -errno : 0;
}

static void release_lines(struct gpio_lines *lines)
{
	if (lines->requested)
		gpiod_line_release_bulk(&lines->bulk);
}

#endif /* LIBGPIOD_2 */

int lines_set(struct gpio_lines *lines, unsigned int levels)
{
	int ret = set_values(lines, levels);

	if (!ret)
		ret = lines_get(lines);
	return ret < 0 ? ret : 0;
}

struct gpio_lines *lines_open(const char *path)
{
	struct gpio_lines *lines = calloc(1, sizeof(*lines));

	if (!lines)
		return NULL;
	lines->chip = gpiod_chip_open(path);
	if (lines->chip && !describe_chip(lines))
		return lines;
	lines_close(lines);
	return NULL;
}

void lines_close(struct gpio_lines *lines)
{
	int error = errno;

	release_lines(lines);
	if (lines->chip)
		gpiod_chip_close(lines->chip);
	free(lines);
	errno = error;
}

const char *lines_name(const struct gpio_lines *lines)
{
	return lines->name;
}

const char *lines_label(const struct gpio_lines *lines)
{
	return lines->label;
}

unsigned int lines_count(const struct gpio_lines *lines)
{
	return lines->count;
}
