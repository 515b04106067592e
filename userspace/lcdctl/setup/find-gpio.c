// SPDX-License-Identifier: GPL-2.0
/*
 * Which pins a display is wired to. No program can find that out, so the user says.
 */

#include <stdlib.h>

#include "find.h"
#include "lib/attach/attach.h"
#include "lib/base/file.h"
#include "lib/bus/gpio-chip.h"
#include "lib/display/sysfs.h"
#include "lib/spec/format.h"
#include "lib/spec/parse.h"
#include "pi/claims.h"
#include "pi/header.h"
#include "pi/tree.h"

#define HEADER_LINES	28

static bool is_display(const char *node)
{
	return tree_has(node, "rs-gpios");
}

static const char *parse_pins(struct spec *spec, const char *text)
{
	const char *problem = spec_parse_keys(spec, text);

	for (enum setting_id id = SET_D0; spec_next_wired(spec, &id); id++)
		if (!problem && spec->values[id].number >= HEADER_LINES)
			problem = format_string("the header has no GPIO %s for %s\n%s",
						spec->values[id].text, settings[id].key,
						"Give BCM numbers, not places on it.");
	return problem;
}

static const char *check_chip(const struct spec *spec)
{
	struct gpio_lines *chip;
	const char *problem = gpio_chip_open(spec->values[SET_GPIO_CHIP].text, &pi_gpio_board,
					     &chip);

	if (!problem &&
	    strcmp(format_string("/dev/%s", lines_name(chip)), header_gpio_chip() ?: ""))
		return format_string("%s %s\n%s", spec->values[SET_GPIO_CHIP].text,
				     "is not the header's GPIO chip, which the overlays are for",
				     "Describe the display in an overlay of your own.");
	return problem;
}

static const struct claim *find_owner(unsigned int line)
{
	const struct claim *claims = claims_on_node(header_gpio_node());
	const struct claim *owner = claim_of_bus(claims, line);

	for (const struct claim *claim = claims; claim && !owner; claim = claim->next)
		if (claim->line == line && strcmp(claim->property, CLAIM_ROUTED) &&
		    !is_display(claim->node))
			owner = claim;
	return owner;
}

/* Return: NULL if the pins are the header's, and no bus or other device has one. */
static const char *check_pins_are_free(const struct spec *spec)
{
	const char *problem = spec_has(spec, SET_GPIO_CHIP) ? check_chip(spec) : NULL;

	for (enum setting_id id = SET_D0; spec_next_wired(spec, &id); id++) {
		const struct claim *owner = find_owner(spec->values[id].number);

		if (!problem && owner)
			problem = format_string("line %u (%s) belongs to %s", owner->line,
						settings[id].key, claim_explain(owner));
	}
	return problem;
}

static const char *take_pins(struct spec *spec, const char *text)
{
	const char *problem = parse_pins(spec, text);

	return problem ? problem : check_pins_are_free(spec);
}

/* Return: who has @line, as text; or NULL. The display that is set up again does not count. */
static const char *find_user(const struct search *search, struct gpio_lines *chip,
			     unsigned int line)
{
	const struct claim *owner = find_owner(line);
	struct spec one_pin = spec_of(search->spec.entry), other;

	if (owner)
		return strtok(claim_explain(owner), "\n");

	spec_set(&one_pin, SET_RS, line);
	other = configured_find(&search->config, &one_pin);
	if (other.entry)
		return strcmp(other.values[SET_LABEL].text ?: "", search->request->label) ?
		       "another display" : NULL;
	return chip && line < lines_count(chip) ? lines_holder(chip, line) : NULL;
}

static bool is_wired(const struct spec *spec, unsigned int line)
{
	for (enum setting_id id = SET_D0; spec_next_wired(spec, &id); id++)
		if (spec->values[id].number == line)
			return true;
	return false;
}

/* Return: the keys of @spec with a free pin for each that is taken; NULL if there are too few. */
static const char *offer_pins(const struct search *search, struct spec spec)
{
	/* These pins belong to none of the header's usual buses. */
	static const u8 spares[] = { 16, 17, 22, 23, 24, 25, 27, 5, 6, 26, 12, 13, 4 };
	struct gpio_lines *chip = header_gpio_chip() ? lines_open(header_gpio_chip()) : NULL;
	size_t next = 0;
	bool enough = true;

	for (enum setting_id id = SET_D0; enough && spec_next_wired(&spec, &id); id++) {
		const char *user = find_user(search, chip, spec.values[id].number);

		if (!user)
			continue;
		say("GPIO %u is not offered for %s, as %s has it.", spec.values[id].number,
		    settings[id].key, user);
		while (next < ARRAY_SIZE(spares) &&
		       (is_wired(&spec, spares[next]) || find_user(search, chip, spares[next])))
			next++;
		enough = next < ARRAY_SIZE(spares);
		if (enough)
			spec_set(&spec, id, spares[next]);
	}
	if (chip)
		lines_close(chip);
	return enough ? spec_format_keys(&spec) : NULL;
}

static void ask_pins(struct search *search)
{
	const struct request *request = search->request;
	struct spec usual = search->usual;
	const char *offer;

	if (request->gpio) {
		check_usage(parse_pins(&search->spec, request->gpio));
		check_problem(check_pins_are_free(&search->spec));
		return;
	}

	ask_need_user(request, "gpio");
	if (!configured_is_like(&usual, &search->spec))
		spec_parse_overlay(&usual, entry_type(search->spec.entry), &(struct overlay){});
	say("\nGive each pin's BCM number. Add bl= if one switches the backlight, rw= if R/W is");
	say("not at ground, e2= for a 40x4, and d0= to d3= if all eight data lines are wired.");
	offer = offer_pins(search, usual);
	do {
		ask_into(request, "gpio", "Which pins?", offer, &search->spec, take_pins);
		offer = spec_format_keys(&search->spec);
	} while (!ask_yes(request, "gpio",
			  "They become outputs. Is the display all that is on them?"));
}

/* Return: the node of a display that has one of the lines, or NULL. */
static const char *find_node(const struct spec *spec)
{
	const struct claim *claim = claims_on_node(header_gpio_node());

	for (; claim; claim = claim->next)
		for (enum setting_id id = SET_D0; spec_next_wired(spec, &id); id++)
			if (spec->values[id].number == claim->line && is_display(claim->node))
				return claim->node;
	return NULL;
}

/* Return: the folder in sysfs of the device that was attached for @previous, or NULL. */
static const char *find_attached(const struct spec *previous)
{
	const char *label = previous->values[SET_LABEL].text ?: "";
	unsigned int *nodes;

	for (size_t count = node_list(&nodes); previous->entry && count--;)
		if (!strcmp(file_line(SYSFS_DISPLAY "/bus", nodes[count]), "gpio") &&
		    !strcmp(file_line(SYSFS_DISPLAY "/label", nodes[count]), label) &&
		    attachment_find(&(struct attachment){}, nodes[count]))
			return realpath(format_string(SYSFS_DISPLAY "/device", nodes[count]), NULL);
	return NULL;
}

void find_on_gpio(struct search *search)
{
	struct spec *spec = &search->spec;
	const char *node = NULL, *device;

	if (machine_is_pi()) {
		ask_pins(search);
		if (!spec_has(spec, SET_GPIO_CHIP))
			spec->values[SET_GPIO_CHIP].text = header_gpio_chip();
		node = find_node(spec);
	} else {
		find_take_lines(search);
	}
	find_previous(search);

	device = tree_device_of(node, "/sys/bus/platform/devices/*") ?:
		 find_attached(&search->found.previous);
	search->found.needs_reboot = node;
	search->found.device = device ? path_end(device) : NULL;
	search->found.bound = device && file_exists("%s/driver", device);
}
