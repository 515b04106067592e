// SPDX-License-Identifier: GPL-2.0

#include <stdlib.h>

#include "claims.h"
#include "header.h"
#include "lib/base/file.h"
#include "tree.h"

#define MAX_CELLS	64
/* On every Raspberry Pi, a GPIO is given as three cells: the chip's phandle, the line and flags. */
#define SPECIFIER_CELLS	3

/**
 * struct group - a node below the chip's, which lists pins
 * @phandle: the number by which a device refers to the group
 * @node: its path
 * @next: the chip's next group, or NULL
 */
struct group {
	u32 phandle;
	char *node;
	struct group *next;
};

/**
 * struct survey - a walk over the tree
 * @chip: the GPIO chip's node
 * @phandle: the phandle of that node
 * @groups: its groups of pins
 * @user: the node whose groups are being read
 * @claims: the result
 */
struct survey {
	char *chip;
	u32 phandle;
	struct group *groups;
	const char *user;
	const struct claim *claims;
};

/* @cure frees a bus's usual pins, @first to @last. Only an overlay can give it any others. */
static const struct owner {
	const char *name;
	const char *what;
	unsigned int first;
	unsigned int last;
	const char *cure;
} owners[] = {
	{ "i2c", "the I2C bus", 2, 3, "take dtparam=i2c_arm=on out of config.txt" },
	{ "spi", "the SPI bus", 7, 11, "take dtparam=spi=on out of config.txt" },
	{ "serial", "the UART", HEADER_TXD, HEADER_RXD,
	  "switch the serial port off in raspi-config" },
	{ "i2s", "the sound interface", 18, 21, "take the sound card out of config.txt" },
	{ "pwm", "the PWM" },
};

static void add_claim(struct survey *survey, unsigned int line, const char *property)
{
	struct claim *claim = allocate(sizeof(*claim));

	*claim = (struct claim){
		line, format_string("%s", survey->user), format_string("%s", property),
		survey->claims
	};
	survey->claims = claim;
}

static void note_group(const char *node, const char *property, void *data)
{
	struct survey *survey = data;
	struct group *group;

	if (strcmp(property, "phandle"))
		return;
	group = allocate(sizeof(*group));
	*group = (struct group){
		tree_cell(node, property), format_string("%s", node), survey->groups
	};
	survey->groups = group;
}

/* A group lists its pins as numbers in "brcm,pins", or as names such as "gpio4" in "pins". */
static void claim_group(const char *node, const char *property, void *data)
{
	char names[1024];
	u32 lines[MAX_CELLS];
	size_t size;

	if (!strcmp(property, "brcm,pins")) {
		for (size = tree_cells(node, property, lines, MAX_CELLS); size--;)
			add_claim(data, lines[size], CLAIM_ROUTED);
	} else if (!strcmp(property, "pins")) {
		size = file_read(names, sizeof(names), DEVICE_TREE "%s/pins", node);
		for (const char *name = names; name < names + size; name += strlen(name) + 1)
			if (sscanf(name, "gpio%u", lines) == 1)
				add_claim(data, *lines, CLAIM_ROUTED);
	}
}

static void claim_groups(struct survey *survey)
{
	u32 phandles[MAX_CELLS];
	size_t count = tree_cells(survey->user, CLAIM_ROUTED, phandles, MAX_CELLS);

	for (size_t i = 0; i < count; i++)
		for (const struct group *group = survey->groups; group; group = group->next)
			if (group->phandle == phandles[i])
				tree_walk(group->node, claim_group, survey);
}

static void claim_gpios(struct survey *survey, const char *property)
{
	u32 cells[MAX_CELLS];
	size_t count = tree_cells(survey->user, property, cells, MAX_CELLS);

	/* An unused entry in the list is one cell of zero, in place of three cells. */
	for (size_t i = 0; i + SPECIFIER_CELLS <= count; i += cells[i] ? SPECIFIER_CELLS : 1)
		if (cells[i] && cells[i] == survey->phandle)
			add_claim(survey, cells[i + 1], property);
}

static void claim_property(const char *node, const char *property, void *data)
{
	const char *last_word = strrchr(property, '-');
	struct survey *survey = data;

	survey->user = node;
	/* Groups that the chip itself refers to only set the pins' first state, and claim none. */
	if (!strcmp(property, CLAIM_ROUTED) && strcmp(node, survey->chip))
		claim_groups(survey);
	else if (!strcmp(last_word ? last_word + 1 : property, "gpios"))
		claim_gpios(survey, property);
}

/* Raspberry Pi's trees list no pins for the header's UART, because the firmware routes them. */
static void claim_uart(struct survey *survey)
{
	char *header = header_gpio_node(), *uart = header_uart_node();
	const struct claim *claim = survey->claims;

	while (uart && claim && strcmp(claim->node, uart))
		claim = claim->next;
	if (header && uart && !claim && !strcmp(header, survey->chip) && tree_is_enabled(uart)) {
		survey->user = uart;
		add_claim(survey, HEADER_TXD, CLAIM_ROUTED);
		add_claim(survey, HEADER_RXD, CLAIM_ROUTED);
	}
	free(header);
	free(uart);
}

const struct claim *claims_on_node(const char *node)
{
	static struct survey survey;

	if (!node)
		return NULL;
	if (survey.chip && !strcmp(node, survey.chip))
		return survey.claims;

	survey = (struct survey){ format_string("%s", node), tree_cell(node, "phandle") };
	tree_walk(node, note_group, &survey);
	tree_walk("", claim_property, &survey);
	claim_uart(&survey);
	return survey.claims;
}

const struct claim *claims_on_chip(const char *chip)
{
	char *device = format_string("/sys/bus/gpio/devices/%s", chip);
	char *node = tree_node_of(device);
	const struct claim *claims = claims_on_node(node);

	free(node);
	free(device);
	return claims;
}

static bool is_routed(const struct claim *claim)
{
	return !strcmp(claim->property, CLAIM_ROUTED);
}

/* A device's pins are routed only while a driver is bound to the device. */
static bool lacks_driver(const char *node)
{
	char *device = tree_controller_of(node) ?: tree_device_of(node, "/sys/bus/i2c/devices/*");
	bool lacks = device && !file_exists("%s/driver", device);

	free(device);
	return lacks;
}

const struct claim *claim_of_bus(const struct claim *claims, unsigned int line)
{
	for (const struct claim *claim = claims; claim; claim = claim->next)
		if (claim->line == line && is_routed(claim) && !lacks_driver(claim->node))
			return claim;
	return NULL;
}

const struct claim *claim_conflict(const struct claim *claims, const struct claim *claim)
{
	for (const struct claim *other = claims; other; other = other->next) {
		if (other == claim || other->line != claim->line || !is_routed(other))
			continue;
		if (!strcmp(other->node, claim->node) || !lacks_driver(other->node))
			return other;
	}
	return NULL;
}

char *claim_explain(const struct claim *claim)
{
	const char *what = "the device", *cure = "take its overlay out of config.txt";
	const char *name = strrchr(claim->node, '/') ?: "/";

	for (const struct owner *owner = owners; owner < owners + ARRAY_SIZE(owners); owner++) {
		if (strncmp(name + 1, owner->name, strlen(owner->name)) ||
		    name[1 + strlen(owner->name)] != '@')
			continue;
		what = owner->what;
		if (owner->cure && claim->line >= owner->first && claim->line <= owner->last)
			cure = owner->cure;
	}
	return format_string("%s %s\nUse another pin, or %s and reboot.", what, claim->node, cure);
}

static char *line_owner(const char *chip, unsigned int line)
{
	const struct claim *claim = claim_of_bus(claims_on_chip(chip), line);

	return claim ? claim_explain(claim) : NULL;
}

const struct gpio_board pi_gpio_board = {
	.usual_chip = "of a Raspberry Pi's header",
	.is_usual_chip = header_has_chip,
	.line_owner = line_owner,
};
