// SPDX-License-Identifier: GPL-2.0

#include <stdlib.h>

#include "flags.h"
#include "lib/base/message.h"
#include "lib/bus/i2c-adapter.h"
#include "lib/spec/parse.h"

struct opt opt_device = { "device", 'd', "DISPLAY", "a path, number or label ($LCDCTL_DEVICE)" };
struct opt opt_gpio = {
	"gpio", 0, "PINS", "direct mode, as in rs=20,e=21,d4=6,d5=13,d6=19,d7=26", .once = true
};

struct opt opt_i2c = {
	"i2c", 0, "BUS:ADDRESS", "direct mode on I2C, as in 1:0x27", .once = true
};

struct opt opt_serial = {
	"serial", 0, "TTY", "direct mode, a Newhaven module on this port", .once = true
};

struct opt opt_virtual = { "virtual", 0, NULL, "no hardware: draw a display in the terminal" };

struct opt opt_model = {
	"model", 0, "NAME", "direct mode: the module, such as nhd-0440az", .once = true
};

static struct opt *const choices[] = {
	&opt_device, &opt_gpio, &opt_i2c, &opt_serial, &opt_virtual
};

struct opt *setting_option(enum setting_id id)
{
	static struct opt options[SETTINGS];
	const struct setting_flag *flag = settings[id].flag;

	if (!options[id].name)
		options[id] = (struct opt){
			flag->name, 0, flag->argument, flag->help,
			.unit = flag->unit, .mistakes = flag->mistakes,
		};
	return &options[id];
}

size_t spec_flags(struct opt *flags[SPEC_FLAGS])
{
	size_t count = ARRAY_SIZE(choices);

	memcpy(flags, choices, sizeof(choices));
	flags[count++] = &opt_model;
	for (enum setting_id id = 0; id < SETTINGS; id++)
		if (settings[id].flag)
			flags[count++] = setting_option(id);
	return count;
}

const char *spec_add_flags(struct spec *spec)
{
	for (enum setting_id id = 0; id < SETTINGS; id++) {
		const struct opt *flag = settings[id].flag ? setting_option(id) : NULL;
		const char *problem;

		if (!flag || !flag->value)
			continue;
		if (settings[id].family == FOR_HD44780 && !spec_suits(spec, id))
			return format_string("--%s is for --gpio", flag->name);
		problem = id == SET_COLUMNS ? spec_parse_size(spec, flag->value) :
			  spec_parse(spec, id, format_string("--%s", flag->name), flag->value);
		if (problem)
			return problem;
	}
	return NULL;
}

static const char *add_model(struct spec *spec)
{
	return opt_model.value ? spec_parse_model(spec, opt_model.value) : NULL;
}

static const char *add_and_check(struct spec *spec)
{
	const char *problem = spec_add_flags(spec);

	if (problem)
		return problem;
	return spec_panel(spec, &(struct textlcd_panel){});
}

const char *spec_from_serial_flags(struct spec *spec, const char *path)
{
	const char *problem;

	*spec = spec_of(catalogue_by_module(PORT_USB, TEXTLCD_NHD_0220D3Z));
	spec->device = path;
	problem = add_model(spec);
	if (problem)
		return problem;
	return add_and_check(spec);
}

const char *spec_from_gpio_flag(struct spec *spec)
{
	*spec = spec_of(catalogue_by_module(PORT_GPIO, TEXTLCD_HD44780));
	return spec_parse_keys(spec, opt_gpio.value);
}

const char *i2c_flag_keys(void)
{
	const char *end = place_end(opt_i2c.value ?: "");

	return *end ? end + 1 : NULL;
}

/* The default is a backpack, but not at an address that only other displays are known to have. */
static const char *check_address_is_plain(const struct spec *spec)
{
	const char *models = "";

	for (const struct entry *entry = catalogue; entry->what; entry++) {
		if (!entry_has_address(entry, spec_address(spec)))
			continue;
		if (entry == spec->entry)
			return NULL;
		models = format_string("%s%s%s", models, *models ? ", " : "",
				       entry->model ?: module_name(entry->module));
	}
	if (!*models)
		return NULL;
	return format_string("the display at 0x%02x is most likely not on a backpack\n"
			     "Give --model %s or %s.", spec_address(spec), models,
			     spec->entry->model);
}

const char *spec_from_i2c_flag(struct spec *spec)
{
	const char *problem;

	*spec = spec_of(catalogue_by_module(PORT_I2C, TEXTLCD_HD44780));
	problem = spec_parse_place(spec, opt_i2c.value);
	if (problem)
		return problem;
	/* A bus that is missing is no wrong usage, and whoever opens it reports that. */
	i2c_adapter_find(spec);
	problem = opt_model.value ? add_model(spec) : check_address_is_plain(spec);
	if (problem)
		return problem;
	return spec_parse_keys(spec, i2c_flag_keys());
}

static bool suits_virtual(const struct opt *flag)
{
	return flag == setting_option(SET_COLUMNS) || flag == setting_option(SET_ROM);
}

/* Return: a flag that describes a display, and that the chosen kind does not take; or NULL. */
static const struct opt *find_stray_flag(void)
{
	struct opt *flags[SPEC_FLAGS];
	size_t count = spec_flags(flags);

	for (size_t i = ARRAY_SIZE(choices); i < count; i++)
		if (flags[i]->value && !(opt_virtual.value && suits_virtual(flags[i])))
			return flags[i];
	return NULL;
}

static const char *from_virtual_flag(struct spec *spec)
{
	const struct opt *stray = find_stray_flag();

	if (stray)
		return format_string("--%s is for real hardware\n%s", stray->name,
				     "The virtual display takes only --size and --rom.");
	*spec = (struct spec){ .module = TEXTLCD_HD44780, .is_virtual = true };
	return add_and_check(spec);
}

static const char *from_device_flag(struct spec *spec)
{
	const struct opt *stray = find_stray_flag();

	if (stray)
		return format_string("--%s needs --gpio or --serial, or --i2c%s\n%s", stray->name,
				     suits_virtual(stray) ? " or --virtual" : "",
				     "The kernel driver has it from the overlay, or from attach.");
	*spec = (struct spec){ .device = opt_device.value ?: getenv("LCDCTL_DEVICE") };
	return NULL;
}

static const char *from_gpio_or_i2c_flag(struct spec *spec)
{
	const struct opt *bus = opt_gpio.value ? &opt_gpio : &opt_i2c;
	const char *problem = options_conflict(bus, setting_option(SET_BAUD));

	if (problem)
		return problem;
	problem = opt_gpio.value ? spec_from_gpio_flag(spec) : spec_from_i2c_flag(spec);
	if (!problem && opt_gpio.value)
		problem = add_model(spec);
	if (problem)
		return problem;
	return add_and_check(spec);
}

const char *spec_from_flags(struct spec *spec)
{
	for (size_t one = 0; one < ARRAY_SIZE(choices); one++)
		for (size_t other = one + 1; other < ARRAY_SIZE(choices); other++)
			if (options_conflict(choices[one], choices[other]))
				return options_conflict(choices[one], choices[other]);

	if (opt_gpio.value || opt_i2c.value)
		return from_gpio_or_i2c_flag(spec);
	if (opt_serial.value)
		return spec_from_serial_flags(spec, opt_serial.value);
	return opt_virtual.value ? from_virtual_flag(spec) : from_device_flag(spec);
}
