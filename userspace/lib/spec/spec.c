// SPDX-License-Identifier: GPL-2.0

#include <stdlib.h>

#include "lib/base/message.h"
#include "protocol/hd44780.h"
#include "protocol/newhaven.h"
#include "spec.h"

#define DEFAULT_COLS	16
#define DEFAULT_ROWS	2

void spec_set(struct spec *spec, enum setting_id id, u32 number)
{
	struct setting_value *value = &spec->values[id];

	value->number = number;
	value->text = setting_format(id, value);
}

const char *pin_colon(const char *text)
{
	const char *colon = strrchr(text, ':');
	size_t digits = colon ? strspn(colon + 1, "0123456789") : 0;

	return digits && digits <= strlen("65535") && !colon[1 + digits] ? colon : NULL;
}

bool spec_names_lines(const struct spec *spec)
{
	for (enum setting_id id = SET_D0; spec_next_wired(spec, &id); id++)
		if (spec->values[id].number == NAMED_LINE)
			return true;
	return false;
}

bool spec_suits(const struct spec *spec, enum setting_id id)
{
	return settings[id].family != (spec_is_newhaven(spec) ? FOR_HD44780 : FOR_NEWHAVEN);
}

u8 spec_address(const struct spec *spec)
{
	return spec_get(spec, SET_ADDRESS, spec->entry->addresses[0]);
}

u32 spec_baud(const struct spec *spec)
{
	if (!spec_has(spec, SET_BAUD))
		return TEXTLCD_NEWHAVEN_DEFAULT_BAUD;
	return textlcd_newhaven_bauds[spec->values[SET_BAUD].number];
}

void spec_expect_backpack(struct spec *spec)
{
	const struct textlcd_board *board = entry_board(spec->entry);

	if (board && board->other_address == spec_address(spec))
		spec->chip_is_named = true;
}

const struct textlcd_light_chip *spec_light(const struct spec *spec, u8 *address)
{
	const struct textlcd_light_chip *chip;

	*address = 0;
	if (!spec_has(spec, SET_BL_CHIP))
		return NULL;
	chip = &textlcd_light_chips[spec->values[SET_BL_CHIP].number];
	*address = spec_get(spec, SET_BL_ADDRESS, chip->address);
	return chip;
}

const char *spec_wiring(const struct spec *spec, struct textlcd_wiring *wiring)
{
	const struct textlcd_board *board = entry_board(spec->entry);
	const u16 *pins = wiring->pins, *colors = pins + TEXTLCD_SIGNAL_RED;
	enum textlcd_signal signal;

	*wiring = (struct textlcd_wiring){ .light_active_low = spec_has(spec, SET_BL_ACTIVE_LOW) };
	for (signal = 0; signal < TEXTLCD_SIGNALS; signal++) {
		const struct setting_value *bit = &spec->values[expander_signals[signal]];

		if (bit->text && bit->number >= 8 * board->ports)
			return format_string("the chip has no bit %u for %s", bit->number,
					     settings[expander_signals[signal]].key);
		wiring->pins[signal] = bit->text ? BIT(bit->number) : 0;
	}

	signal = textlcd_board_complete(board, wiring);
	if (signal < TEXTLCD_SIGNALS && pins[signal])
		return format_string("--i2c has the bit of %s for something else too\n%s",
				     settings[expander_signals[signal]].key,
				     "Give the bit of every signal that is wired.");
	if (signal < TEXTLCD_SIGNALS)
		return format_string("--i2c lacks %s\n%s", settings[expander_signals[signal]].key,
				     "This chip has no usual wiring: give rs, e and d4 to d7.");
	if (!colors[0] != !colors[1] || !colors[0] != !colors[2])
		return "--i2c needs all of red, green and blue, or none";
	return NULL;
}

static const char *check_gpio_keys(const struct spec *spec)
{
	enum setting_id first = SET_D4;

	for (enum setting_id id = SET_D0; id < SET_D4; id++)
		if (spec_has(spec, id))
			first = SET_D0;

	for (enum setting_id id = first; id <= SET_E; id++)
		if (!spec_has(spec, id))
			return format_string("--gpio lacks %s\n%s", settings[id].key,
					     "It needs rs, e, and d4 to d7 or d0 to d7.");
	return NULL;
}

const char *spec_check_keys(const struct spec *spec)
{
	if (spec->entry->port == PORT_GPIO)
		return check_gpio_keys(spec);
	if (entry_board(spec->entry))
		return spec_wiring(spec, &(struct textlcd_wiring){});

	if (spec_has(spec, SET_BL_ADDRESS) && !spec_has(spec, SET_BL_CHIP))
		return "bl_addr in --i2c needs bl_chip";
	if ((spec_has(spec, SET_5V) || spec_has(spec, SET_GAIN)) &&
	    !textlcd_modules[spec->module].sitronix)
		return "gain and 5v in --i2c are for an ST7032 or ST7036";
	return NULL;
}

static const char *check_hd44780_size(const struct textlcd_panel *panel)
{
	struct textlcd_panel doubled = *panel;

	if (textlcd_hd44780_fits(panel) && panel->split && !textlcd_panel_can_split(panel))
		return "--split is for one row of even width, without --linear";
	if (textlcd_hd44780_fits(panel))
		return NULL;

	doubled.controllers = 2;
	if (textlcd_hd44780_fits(&doubled))
		return format_string("a %ux%u has two controllers\n%s", panel->cols, panel->rows,
				     "Give its second enable line as e2=LINE.");
	if (panel->controllers == 2 && panel->rows != 4)
		return "e2 is for a display of four rows\nGive --size 40x4, or leave e2 out.";
	return format_string("there is no %ux%u display\n%s", panel->cols, panel->rows,
			     "One has 1 to 40 columns, and 1, 2 or 4 rows.");
}

static const char *adjust_hd44780(const struct spec *spec, const struct textlcd_board *board,
				  struct textlcd_panel *panel)
{
	bool has_e2 = spec_has(spec, SET_E2) || (board && board->wiring.pins[TEXTLCD_SIGNAL_E2]);

	if (spec->is_virtual)
		has_e2 = panel->rows == 4 && !textlcd_hd44780_fits(panel);
	if (spec_has(spec, SET_5V))
		textlcd_module_use_5v(panel);
	panel->follower_gain = spec_get(spec, SET_GAIN, panel->follower_gain);
	panel->exec_us = spec_get(spec, SET_EXEC_TIME, panel->exec_us);
	panel->clear_us = spec_get(spec, SET_CLEAR_TIME, panel->clear_us);
	panel->linear = spec_has(spec, SET_LINEAR);
	panel->split = spec_has(spec, SET_SPLIT);
	panel->controllers = has_e2 ? 2 : 1;
	return check_hd44780_size(panel);
}

const char *spec_panel(const struct spec *spec, struct textlcd_panel *panel)
{
	const struct textlcd_board *board = spec->entry ? entry_board(spec->entry) : NULL;

	*panel = textlcd_modules[spec->module];
	if (!panel->cols) {
		panel->cols = board && board->cols ? board->cols : DEFAULT_COLS;
		panel->rows = board && board->rows ? board->rows : DEFAULT_ROWS;
	}
	panel->cols = spec_get(spec, SET_COLUMNS, panel->cols);
	panel->rows = spec_get(spec, SET_ROWS, panel->rows);
	panel->rom = spec_get(spec, SET_ROM, panel->rom);
	panel->missing_slots = TEXTLCD_GLYPHS - spec_get(spec, SET_SLOTS, TEXTLCD_GLYPHS);

	if (!spec_is_newhaven(spec))
		return adjust_hd44780(spec, board, panel);
	if (!textlcd_newhaven_has_size(panel->cols, panel->rows))
		return format_string("a Newhaven module is 16x2, 20x2 or 20x4, not %ux%u",
				     panel->cols, panel->rows);
	return NULL;
}

static bool share_line(const struct spec *one, const struct spec *other)
{
	for (enum setting_id mine = SET_D0; spec_next_wired(one, &mine); mine++)
		for (enum setting_id theirs = SET_D0; spec_next_wired(other, &theirs); theirs++)
			if (one->values[mine].number == other->values[theirs].number)
				return true;
	return false;
}

/* A pin of the software bus turns that bus on, and a later i2c_gpio=off turns it off again. */
static bool is_on_software_bus(const struct overlay *overlay)
{
	bool on = false;

	for (const struct parameter *each = overlay->parameters; each; each = each->next) {
		if (!strcmp(each->name, "i2c_gpio"))
			on = parameter_is_on(each->value);
		on |= !strcmp(each->name, "pin_sda") || !strcmp(each->name, "pin_scl");
	}
	return on;
}

/* Return: the node of the display's bus; "" for the header's, which has several names. */
static const char *bus_of(const struct spec *spec)
{
	static const char *const header[] = { "i2c", "i2c1", "i2c_arm", "spi0", "serial0" };
	const struct overlay *others = &spec->others;
	const char *sda = overlay_get(others, "pin_sda");
	const char *path = spec->values[SET_I2C_PATH].text ?: overlay_get(others, "spi-path") ?:
			   overlay_get(others, "uart-path") ?: "";

	if (is_on_software_bus(others) || !strcmp(path, SOFTWARE_BUS))
		return format_string(SOFTWARE_BUS "-sda@%lx",
				     sda ? strtoul(sda, NULL, 0) : SOFTWARE_SDA);
	for (size_t i = 0; i < ARRAY_SIZE(header); i++)
		if (!strcmp(path, header[i]))
			return "";
	return path;
}

bool spec_clashes(const struct spec *one, const struct spec *other)
{
	if (one->entry->port != other->entry->port)
		return false;
	if (one->entry->port == PORT_GPIO)
		return share_line(one, other);
	return !strcmp(bus_of(one), bus_of(other)) && spec_address(one) == spec_address(other) &&
	       spec_get(one, SET_CHIP_SELECT, 0) == spec_get(other, SET_CHIP_SELECT, 0);
}
