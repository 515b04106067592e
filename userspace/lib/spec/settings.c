// SPDX-License-Identifier: GPL-2.0

#include <limits.h>
#include <stdlib.h>

#include "charset/charset.h"
#include "lib/base/message.h"
#include "protocol/light-chip.h"
#include "protocol/newhaven.h"
#include "settings.h"

#define FIRST_ADDRESS	0x08
#define LAST_ADDRESS	0x77

static const char *rom_word(unsigned int index)
{
	return index < TEXTLCD_ROMS ? textlcd_rom_name(index) : NULL;
}

static const char *light_word(unsigned int index)
{
	return index < TEXTLCD_LIGHT_CHIPS ? textlcd_light_chips[index].name : NULL;
}

static const char *baud_word(unsigned int index)
{
	if (index >= TEXTLCD_NEWHAVEN_BAUDS)
		return NULL;
	return format_string("%u", textlcd_newhaven_bauds[index]);
}

/* The index is an &enum textlcd_module. */
static const char *controller_word(unsigned int index)
{
	return index <= TEXTLCD_WS0010 ? module_name(index) : NULL;
}

#define NUMBER(least, most)	.kind = KIND_NUMBER, .low = least, .high = most
#define ADDRESS			.kind = KIND_ADDRESS, .low = FIRST_ADDRESS, .high = LAST_ADDRESS
#define WORD(function)		.kind = KIND_WORD, .word = function
#define PIN			NUMBER(0, 65535)
#define FLAG(...)		.flag = &(const struct setting_flag){ __VA_ARGS__ }

const struct setting settings[SETTINGS] = {
	[SET_COLUMNS] = {
		"display_width", NUMBER(0, 999),
		FLAG("size", "COLSxROWS", "direct mode, --virtual and attach: the size"),
	},
	[SET_ROWS] = { "display_height", NUMBER(0, 999) },
	[SET_D0] = { "pin_d0", "d0", PIN },
	[SET_D0 + 1] = { "pin_d1", "d1", PIN },
	[SET_D0 + 2] = { "pin_d2", "d2", PIN },
	[SET_D0 + 3] = { "pin_d3", "d3", PIN },
	[SET_D4] = { "pin_d4", "d4", PIN },
	[SET_D4 + 1] = { "pin_d5", "d5", PIN },
	[SET_D4 + 2] = { "pin_d6", "d6", PIN },
	[SET_D4 + 3] = { "pin_d7", "d7", PIN },
	[SET_RS] = { "pin_rs", "rs", PIN },
	[SET_E] = { "pin_en", "e", PIN },
	[SET_E2] = { "pin_e2", "e2", PIN },
	[SET_RW] = { "pin_rw", "rw", PIN },
	[SET_BL] = { "pin_bl", "bl", PIN },
	[SET_RED] = { "pin_red", "red", PIN },
	[SET_GREEN] = { "pin_green", "green", PIN },
	[SET_BLUE] = { "pin_blue", "blue", PIN },
	[SET_BL_ACTIVE_LOW] = { "bl_active_low", "bl_active_low", KIND_SWITCH },
	[SET_BL_CHIP] = { "bl_chip", "bl_chip", WORD(light_word) },
	[SET_BL_ADDRESS] = { "bl_addr", "bl_addr", ADDRESS },
	[SET_SLOTS] = { "slots", "slots", NUMBER(0, TEXTLCD_GLYPHS) },
	[SET_GAIN] = { "gain", "gain", NUMBER(0, TEXTLCD_MAX_FOLLOWER_GAIN) },
	[SET_5V] = { "5v", "5v", KIND_SWITCH },
	[SET_GPIO_CHIP] = { NULL, "chip", KIND_TEXT },
	[SET_ROM] = {
		"rom", WORD(rom_word),
		FLAG("rom", "NAME", "direct mode, --virtual and attach: the character ROM"),
	},
	[SET_BAUD] = {
		"baud", WORD(baud_word), .family = FOR_NEWHAVEN,
		FLAG("baud", "RATE", "direct mode and attach: the module's speed (9600)"),
	},
	[SET_EXEC_TIME] = {
		"exec_us", NUMBER(1, 10000), .family = FOR_HD44780,
		FLAG("exec-time", "US", "direct mode: the wait after an instruction", .unit = "us"),
	},
	[SET_CLEAR_TIME] = {
		"clear_us", NUMBER(1, 100000), .family = FOR_HD44780,
		FLAG("clear-time", "US", "direct mode: the wait after clear and home", .unit = "us",
		     .mistakes = WORDS("cl", "cle", "clea", "clear")),
	},
	[SET_LINEAR] = {
		"linear", .kind = KIND_SWITCH, .family = FOR_HD44780,
		FLAG("linear", NULL, "direct mode: a 16x1 that is not split in two",
		     .mistakes = WORDS("line")),
	},
	[SET_SPLIT] = {
		"split", .kind = KIND_SWITCH, .family = FOR_HD44780,
		FLAG("split", NULL, "direct mode: one row that is wired in two halves"),
	},
	[SET_CONTROLLER] = { "controller", WORD(controller_word), .family = FOR_HD44780 },
	[SET_ADDRESS] = { "addr", ADDRESS },
	[SET_I2C_PATH] = { "i2c-path", .kind = KIND_TEXT },
	[SET_CHIP_SELECT] = { "cs", NUMBER(0, 255), .family = FOR_NEWHAVEN },
	[SET_CONTRAST] = { "contrast", NUMBER(0, INT_MAX) },
	[SET_LABEL] = { "label", .kind = KIND_TEXT },
};

const enum setting_id expander_signals[TEXTLCD_SIGNALS] = {
	SET_D4, SET_D4 + 1, SET_D4 + 2, SET_D4 + 3, SET_E, SET_E2, SET_RS, SET_RW, SET_BL,
	SET_RED, SET_GREEN, SET_BLUE,
};

size_t settings_keys(const struct entry *entry, enum setting_id ids[SETTINGS])
{
	size_t count = 0;

	if (entry->port == PORT_GPIO) {
		for (enum setting_id id = SET_D0; id <= SET_BL; id++)
			ids[count++] = id;
		ids[count++] = SET_GPIO_CHIP;
	} else if (entry_board(entry)) {
		for (; count < TEXTLCD_SIGNALS; count++)
			ids[count] = expander_signals[count];
		ids[count++] = SET_BL_ACTIVE_LOW;
	} else if (entry->module != TEXTLCD_NHD_0220D3Z) {
		for (enum setting_id id = SET_BL_CHIP; id <= SET_5V; id++)
			ids[count++] = id;
	}
	return count;
}

bool setting_is_key(enum setting_id id, const struct entry *entry)
{
	enum setting_id ids[SETTINGS];

	for (size_t count = settings_keys(entry, ids); count--;)
		if (ids[count] == id)
			return true;
	return false;
}

enum setting_id setting_by_parameter(const char *parameter)
{
	for (enum setting_id id = 0; id < SETTINGS; id++)
		if (settings[id].parameter && !strcmp(parameter, settings[id].parameter))
			return id;
	return SETTINGS;
}

/* The 0x is required, because i2cdetect prints "27" for 0x27 and programs write that as 39. */
static const char *parse_address(const char *what, const char *text, long *address)
{
	char *end;

	*address = strtol(text, &end, 16);
	if (strncasecmp(text, "0x", 2) || *end || *address < FIRST_ADDRESS ||
	    *address > LAST_ADDRESS)
		return format_string("%s must be from 0x08 to 0x77, not '%s'\n%s", what, text,
				     "Put 0x before the number that i2cdetect shows.");
	return NULL;
}

static const char *parse_choice(const struct setting *setting, const char *what, const char *text,
				long *number)
{
	const char *words[MAX_NAMES] = {}, *problem;
	unsigned int index = 0;

	while (index < MAX_NAMES - 1 && (words[index] = setting->word(index)))
		index++;
	problem = word_parse(what, text, words, &index);
	*number = index;
	return problem;
}

static const char *parse_amount(const struct setting *setting, const char *what, const char *text,
				long *number)
{
	const char *unit = setting->flag ? setting->flag->unit : NULL, *problem;
	double real;

	if (!unit)
		return number_parse(what, text, setting->low, setting->high, number);
	problem = number_parse_real(what, text, unit, setting->low, setting->high, &real);
	*number = problem ? 0 : real + 0.5;
	return problem;
}

const char *setting_parse(enum setting_id id, const char *what, const char *text,
			  struct setting_value *value)
{
	const struct setting *setting = &settings[id];
	const char *problem = NULL;
	long number = 1;

	if (setting->kind == KIND_NUMBER)
		problem = parse_amount(setting, what, text, &number);
	else if (setting->kind == KIND_ADDRESS)
		problem = parse_address(what, text, &number);
	else if (setting->kind == KIND_WORD)
		problem = parse_choice(setting, what, text, &number);

	if (!problem)
		*value = (struct setting_value){ text, number };
	return problem;
}

const char *setting_format(enum setting_id id, const struct setting_value *value)
{
	switch (settings[id].kind) {
	case KIND_NUMBER:
		return format_string("%u", value->number);
	case KIND_ADDRESS:
		return format_string("0x%02x", value->number);
	case KIND_SWITCH:
		return "on";
	case KIND_WORD:
		return settings[id].word(value->number);
	default:
		return value->text;
	}
}
