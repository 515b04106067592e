// SPDX-License-Identifier: GPL-2.0
/*
 * What kind of display it is. Most are on a backpack, so setup looks for one before it asks.
 */

#include <stdlib.h>

#include "find.h"
#include "lib/spec/parse.h"
#include "pi/boot.h"
#include "pi/editor/edit.h"
#include "pi/header.h"

enum group { GROUP_BACKPACK, GROUP_GPIO, GROUP_I2C, GROUP_NEWHAVEN, GROUPS };

static const struct entry *first_on(enum port port)
{
	return catalogue_by_module(port, TEXTLCD_HD44780);
}

static enum group group_of(const struct entry *entry)
{
	if (entry->module == TEXTLCD_NHD_0220D3Z)
		return GROUP_NEWHAVEN;
	if (entry->port == PORT_GPIO)
		return GROUP_GPIO;
	return entry == first_on(PORT_I2C) ? GROUP_BACKPACK : GROUP_I2C;
}

/*
 * Offers the types in @group; with an @address, only those that may have it, and "None".
 * Return: the type, or NULL for none. @usual is the default, or NULL.
 */
static const struct entry *ask_within(const struct request *request, enum group group, u8 address,
				      const struct entry *usual)
{
	const struct entry *types[MAX_NAMES] = {};
	const char *menu[MAX_NAMES] = {};
	int count = 0, fallback = -1;

	for (const struct entry *entry = catalogue; entry->what; entry++) {
		if (!entry->type || group_of(entry) != group ||
		    find_check_port(request, entry->port) ||
		    (address && (!entry_has_address(entry, address) || entry_is_backpack(entry))))
			continue;
		if (entry == usual)
			fallback = count;
		types[count] = entry;
		menu[count++] = entry->what;
	}
	if (address)
		menu[count++] = "None of these";
	return types[count == 1 ? 0 : ask_choice(request, "type", "Which one?", menu, fallback)];
}

static const struct entry *ask_type(struct search *search)
{
	const struct request *request = search->request;
	const struct entry *backpack = first_on(PORT_I2C);
	const struct entry *usual = entry_type(search->usual.entry ?: backpack);
	const char *const lines[GROUPS] = {
		backpack->what, first_on(PORT_GPIO)->what,
		"Another display on I2C: Adafruit, Grove, Waveshare and more",
		"A Newhaven serial module",
	};
	static const enum port ports[GROUPS] = { PORT_I2C, PORT_GPIO, PORT_I2C, PORT_USB };
	const char *menu[GROUPS + 1] = {};
	int count = 0, fallback = -1;
	enum group groups[GROUPS];

	ask_need_user(request, "type");
	if (usual == backpack && !request->i2c && !request->model &&
	    (boot_directory() || !machine_is_pi())) {
		search->spec = spec_of(backpack);
		search->type_is_guessed = find_backpack(search);
		if (search->type_is_guessed)
			return backpack;
	}

	for (enum group group = 0; group < GROUPS; group++) {
		const char *problem = find_check_port(request, ports[group]);

		if (problem && group != GROUP_I2C)
			say("The menu is shorter, as %s", problem);
		if (problem)
			continue;
		if (group == group_of(usual))
			fallback = count;
		groups[count] = group;
		menu[count++] = lines[group];
	}
	return ask_within(request,
			  groups[ask_choice(request, "type", "What is connected?", menu, fallback)],
			  0, usual);
}

const struct entry *find_type_with_registers(const struct request *request, u8 address)
{
	return ask_within(request, GROUP_I2C, address, NULL);
}

static bool is_header_tty(const char *path)
{
	if (!machine_is_pi())
		return false;
	return !strcmp(realpath(path, NULL) ?: path, header_tty() ?: "") ||
	       (!strcmp(path, "/dev/serial0") && !header_is_not_serial0());
}

/* A name that is no model is reported later, by find_display(). */
static const struct entry *type_of_i2c_model(const char *model)
{
	struct spec spec = spec_of(first_on(PORT_I2C));

	spec_parse_model(&spec, model);
	return spec.entry;
}

static const struct entry *type_on_i2c(const struct request *request)
{
	struct spec spec = spec_of(first_on(PORT_I2C));

	check_usage(spec_parse_place(&spec, request->i2c));
	if (request->model)
		return type_of_i2c_model(request->model);
	if (!entry_has_address(spec.entry, spec_address(&spec)))
		return NULL;

	/* A dialogue reads the chip, which at some addresses the user must have named first. */
	if (request->dry_run || catalogue_may_read(spec_address(&spec), false) ||
	    ask_yes(request, "type",
		    "Several displays can have that address. Is yours on a backpack?"))
		return spec.entry;
	return NULL;
}

/* Return: the type that the flags name, or leave no doubt about; or NULL. */
static const struct entry *type_of_request(const struct request *request)
{
	if (request->type)
		return request->type;
	if (request->gpio)
		return first_on(PORT_GPIO);
	if (request->serial)
		return first_on(is_header_tty(request->serial) ? PORT_UART : PORT_USB);
	if (request->chip_select)
		return first_on(PORT_SPI);
	return request->i2c ? type_on_i2c(request) : NULL;
}

static void check_flag(const char *flag, bool is_given, bool suits, const struct entry *type)
{
	if (is_given && !suits)
		fail_usage("--%s is not for the type %s", flag, type->type);
}

static void check_flags(const struct request *request, const struct entry *type)
{
	bool is_serial = type->port == PORT_USB || type->port == PORT_UART;

	check_problem(find_check_port(request, type->port));
	check_flag("i2c", request->i2c, type->port == PORT_I2C, type);
	check_flag("gpio", request->gpio, type->port == PORT_GPIO, type);
	check_flag("serial", request->serial, is_serial, type);
	check_flag("cs", request->chip_select, type->port == PORT_SPI, type);
	check_flag("baud", spec_has(&request->flags, SET_BAUD), is_serial, type);
	if (type->port == PORT_UART && request->serial && !is_header_tty(request->serial))
		fail_usage("%s is not the header's UART\nLeave --serial out.", request->serial);
	if (type->port == PORT_I2C && request->model && type_of_i2c_model(request->model) != type)
		fail_usage("--model %s is not for the type %s", request->model, type->type);
}

struct search find_type(const struct request *request)
{
	struct search search = { request, edit_read() };

	search.usual = machine_is_pi() ? configured_by_label(&search.config, request->label) :
					 find_stored_by_label(request->label);
	search.type = type_of_request(request);
	if (!search.type)
		search.type = ask_type(&search);
	check_flags(request, search.type);
	return search;
}
