/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Everything that can be set about a display, with the name that it has in each place: as a
 * flag, as a key in --gpio or --i2c, and as a parameter of the overlay.
 */
#ifndef LCDCTL_SETTINGS_H
#define LCDCTL_SETTINGS_H

#include "catalogue.h"
#include "lib/base/number.h"

/*
 * Setup writes its parameters in this order, but does not rely on that order when it reads them.
 * The size has to come first, and loops run over the ranges of keys.
 */
enum setting_id {
	SET_COLUMNS,
	SET_ROWS,
	SET_D0,
	SET_D4 = SET_D0 + 4,
	SET_RS = SET_D4 + 4,
	SET_E,
	SET_E2,
	SET_RW,
	SET_BL,
	SET_RED,
	SET_GREEN,
	SET_BLUE,
	SET_BL_ACTIVE_LOW,
	SET_BL_CHIP,
	SET_BL_ADDRESS,
	SET_SLOTS,
	SET_GAIN,
	SET_5V,
	SET_GPIO_CHIP,
	SET_ROM,
	SET_BAUD,
	SET_EXEC_TIME,
	SET_CLEAR_TIME,
	SET_LINEAR,
	SET_SPLIT,
	SET_CONTROLLER,
	SET_ADDRESS,
	SET_I2C_PATH,
	SET_CHIP_SELECT,
	SET_CONTRAST,
	SET_LABEL,
	SETTINGS
};

enum setting_kind { KIND_NUMBER, KIND_ADDRESS, KIND_SWITCH, KIND_WORD, KIND_TEXT };

enum setting_family { FOR_ANY, FOR_HD44780, FOR_NEWHAVEN };

/**
 * struct setting_flag - how a user gives a setting in direct mode; as in the tool's &struct opt
 * @name: the long form
 * @argument: what help calls its value; NULL for a switch
 * @help: a line of help
 * @unit: what a bare number counts, if the setting is a time
 * @mistakes: abbreviations that are more likely meant as something else
 */
struct setting_flag {
	const char *name;
	const char *argument;
	const char *help;
	const char *unit;
	const char *const *mistakes;
};

/**
 * struct setting - a row of the table
 * @parameter: its name in an overlay, or NULL
 * @key: its name in --gpio or --i2c, or NULL
 * @kind: what sort of value it has
 * @low: the least number
 * @high: the greatest
 * @word: for KIND_WORD, returns each choice in turn, and then NULL
 * @family: the controllers that have it
 * @flag: its option in direct mode, or NULL
 */
struct setting {
	const char *parameter;
	const char *key;
	enum setting_kind kind;
	long low;
	long high;
	const char *(*word)(unsigned int index);
	enum setting_family family;
	const struct setting_flag *flag;
};

/**
 * struct setting_value - what a setting has been given
 * @text: as it was typed, or NULL if it has not been given
 * @number: what that means; for KIND_WORD, the index of the word
 */
struct setting_value {
	const char *text;
	u32 number;
};

extern const struct setting settings[SETTINGS];

/* The setting for each &enum textlcd_signal of an expander */
extern const enum setting_id expander_signals[TEXTLCD_SIGNALS];

/* Fills @ids with the settings that are keys for @entry. Return: how many they are. */
size_t settings_keys(const struct entry *entry, enum setting_id ids[SETTINGS]);

bool setting_is_key(enum setting_id id, const struct entry *entry);

/* Return: SETTINGS if no setting has that @parameter. */
enum setting_id setting_by_parameter(const char *parameter);

/* Return: NULL, or what is wrong with @text. @what names the value in that message. */
const char *setting_parse(enum setting_id id, const char *what, const char *text,
			  struct setting_value *value);

/* Return: the value as setup writes it. */
const char *setting_format(enum setting_id id, const struct setting_value *value);

#endif /* LCDCTL_SETTINGS_H */
