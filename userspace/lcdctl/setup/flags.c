// SPDX-License-Identifier: GPL-2.0

#include <stdlib.h>

#include "ask.h"
#include "flags.h"
#include "lib/spec/parse.h"
#include "pi/header.h"

#define LABEL_CHARACTERS	"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-"

struct opt setup_type = {
	"type", 0, "NAME", "what is connected, such as backpack or gpio", .once = true
};

struct opt setup_cs = { "cs", 0, "NUMBER", "on SPI: the chip select, 0 or 1", .once = true };
struct opt setup_contrast = { "contrast", 0, "LEVEL", "for a module without a potentiometer" };
struct opt setup_label = { "label", 0, "NAME", "a name, which keeps it apart from other displays" };
struct opt setup_status = { "status", 0, "yes|no", "show the status screen at every boot" };
struct opt setup_dry_run = { "dry-run", 'n', NULL, "show the lines, and change nothing" };
struct opt setup_undo = { "undo", 0, NULL, "take out what setup has added" };

/* The flag that says where on each port the display is */
static const struct opt *const places[PORTS] = {
	[PORT_I2C] = &opt_i2c,
	[PORT_GPIO] = &opt_gpio,
	[PORT_USB] = &opt_serial,
	[PORT_UART] = &opt_serial,
	[PORT_SPI] = &setup_cs,
};

/* A label goes into config.txt, a unit's name and a command line, so it must be safe in all. */
void flags_check(void)
{
	const char *label = setup_label.value ?: "x";

	if (!*label || *label == '-' || label[strspn(label, LABEL_CHARACTERS)] ||
	    strlen(label) >= TEXTLCD_LABEL_SIZE)
		fail_usage("--label must be up to %d letters, digits, - and _",
			   TEXTLCD_LABEL_SIZE - 1);
	if (setup_status.value)
		parse_word("--status", setup_status.value, WORDS("yes", "no"));
	if (opt_device.value)
		fail_usage("setup takes no --device\nGive --gpio, --i2c or --serial, or none.");

	for (enum port port = 0; port < PORTS; port++)
		options_exclude(&setup_undo, places[port]);
	options_exclude(&setup_undo, &setup_type);
}

static bool is_header_tty(const char *path)
{
	return !strcmp(realpath(path, NULL) ?: path, header_tty() ?: "") ||
	       (!strcmp(path, "/dev/serial0") && !header_is_not_serial0());
}

static const struct entry *default_on(enum port port)
{
	return catalogue_by_module(port, TEXTLCD_HD44780);
}

/* A name that is no model is reported later, by flags_spec(). */
static const struct entry *type_of_i2c_model(void)
{
	struct spec spec = spec_of(default_on(PORT_I2C));

	spec_parse_model(&spec, opt_model.value);
	return spec.entry;
}

static const struct entry *type_on_i2c(void)
{
	struct spec spec = spec_of(default_on(PORT_I2C));

	check_usage(spec_parse_place(&spec, opt_i2c.value));
	if (opt_model.value)
		return type_of_i2c_model();

	if (!entry_has_address(spec.entry, spec_address(&spec)))
		return NULL;

	/* A dialogue reads the chip, which at some addresses the user must have named first. */
	if (setup_dry_run.value || catalogue_may_read(spec_address(&spec), false) ||
	    ask_yes(&setup_type, "Several displays can have that address. Is yours on a backpack?"))
		return spec.entry;
	return NULL;
}

const struct entry *flags_type(void)
{
	const struct entry *types[MAX_NAMES];
	const char *names[MAX_NAMES];

	catalogue_types(names, types);
	if (setup_type.value)
		return types[parse_word("--type", setup_type.value, names)];
	if (opt_gpio.value)
		return default_on(PORT_GPIO);
	if (opt_serial.value)
		return default_on(is_header_tty(opt_serial.value) ? PORT_UART : PORT_USB);
	if (setup_cs.value)
		return default_on(PORT_SPI);
	return opt_i2c.value ? type_on_i2c() : NULL;
}

void flags_check_suit(const struct entry *type)
{
	for (enum port port = 0; port < PORTS; port++)
		if (places[port]->value && places[port] != places[type->port])
			fail_usage("--%s is not for the type %s", places[port]->name, type->type);
	if (type->port == PORT_UART && opt_serial.value && !is_header_tty(opt_serial.value))
		fail_usage("%s is not the header's UART\nLeave --serial out.", opt_serial.value);
	if (type->port == PORT_I2C && opt_model.value && type_of_i2c_model() != type)
		fail_usage("--model %s is not for the type %s", opt_model.value, type->type);
	if (type->port != PORT_USB && type->port != PORT_UART && setting_option(SET_BAUD)->value)
		fail_usage("--baud is not for the type %s", type->type);
}

struct spec flags_spec(const struct entry *type)
{
	struct spec spec = spec_of(type);

	spec.chip_is_named = setup_type.value || !opt_yes.value;
	if (opt_model.value)
		check_usage(spec_parse_model(&spec, opt_model.value));
	check_usage(spec_add_flags(&spec));
	spec.values[SET_LABEL].text = setup_label.value;
	return spec;
}
