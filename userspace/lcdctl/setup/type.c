// SPDX-License-Identifier: GPL-2.0
/*
 * What kind of display it is. Most are on a backpack, so setup looks for one before it asks.
 */

#include "ask.h"
#include "pi/boot.h"
#include "setup.h"

enum group { GROUP_BACKPACK, GROUP_GPIO, GROUP_I2C, GROUP_NEWHAVEN };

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
static const struct entry *ask_within(enum group group, u8 address, const struct entry *usual)
{
	const struct entry *types[MAX_NAMES] = {};
	const char *menu[MAX_NAMES] = {};
	int count = 0, fallback = -1;

	for (const struct entry *entry = catalogue; entry->what; entry++) {
		if (!entry->type || group_of(entry) != group ||
		    (address && !entry_has_address(entry, address)))
			continue;
		if (entry == usual)
			fallback = count;
		types[count] = entry;
		menu[count++] = entry->what;
	}
	if (address)
		menu[count++] = "None of these";
	return types[count == 1 ? 0 : ask_choice(&setup_type, "Which one?", menu, fallback)];
}

const struct entry *type_choose(struct setup *setup)
{
	const struct entry *backpack = first_on(PORT_I2C);
	const struct entry *usual = setup->usual.entry ? entry_type(setup->usual.entry) : backpack;
	enum group group;

	ask_need_if_unattended(&setup_type);
	if (usual == backpack && !opt_i2c.value && !opt_model.value && boot_directory()) {
		setup->spec = spec_of(backpack);
		setup->type_is_guessed = locate_backpack(setup);
		if (setup->type_is_guessed)
			return backpack;
	}

	group = ask_choice(&setup_type, "What is connected?",
			   WORDS(backpack->what, first_on(PORT_GPIO)->what,
				 "Another display on I2C: Adafruit, Grove, Waveshare and more",
				 "A Newhaven serial module"), group_of(usual));
	return ask_within(group, 0, usual);
}

const struct entry *type_with_registers(u8 address)
{
	return ask_within(GROUP_I2C, address, NULL);
}
