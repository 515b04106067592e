// SPDX-License-Identifier: GPL-2.0
/*
 * display, backlight, contrast, rom and repair
 */

#include "charset/charset.h"
#include "command.h"
#include "lib/base/color.h"
#include "lib/base/quantity.h"
#include "pi/partition.h"

static struct opt opt_color = { "color", 0, "COLOR", "a name such as red, or '#rrggbb'" };

static void run_display(int argc, char **argv)
{
	bool on = argc && parse_on_off("the argument", argv[0]);
	struct display *display = open_chosen(argc);

	if (argc)
		check_problem(display_set(display, TEXTLCD_IOC_SET_DISPLAY, on));
	else
		puts(on_off(get_value(display, TEXTLCD_IOC_GET_DISPLAY)));
	check_problem(display_close(display));
}

const struct command display_command = {
	.name = "display",
	.arguments = "[on|off]",
	.summary = "Hide the text, or show it again",
	.example = "lcdctl display off",
	.max_args = 1,
	.run = run_display,
};

/* Only 0% gives the lowest level, so that a dim backlight is never an unlit one. */
static u32 parse_level(const char *text, u32 low, u32 high)
{
	const char *problem;
	double percent;

	if (!strchr(text, '%'))
		return parse_number("the level", text, low, high);
	problem = quantity_in(text, "%", &percent);
	if (problem || percent < 0 || percent > 100)
		fail_usage("the level must be from 0%% to 100%%, not '%s'%s%s", text,
			   problem ? "\n" : "", problem ?: "");
	return low + max((u32)((high - low) * percent / 100 + 0.5), (u32)(percent > 0));
}

/* The percent sign may be a word of its own. */
static void set_level(struct display *display, unsigned int request, int argc, char **argv,
		      u32 low, u32 high)
{
	char *text = join_words(argc, argv);

	if (argc > 1 && strcmp(argv[1], "%"))
		fail_usage("unexpected argument '%s'", argv[1]);
	check_problem(display_set(display, request, parse_level(text, low, high)));
	free(text);
}

static void run_backlight(int argc, char **argv)
{
	u32 color = opt_color.value ? parse_color("--color", opt_color.value) : 0;
	struct display *display = open_chosen(argc || opt_color.value);

	if (!(display->info.caps & TEXTLCD_CAP_BACKLIGHT))
		fail("%s has no backlight control\nWire one, and give %s.", display->name,
		     display_has_node(display) && machine_is_pi() ?
		     "the overlay pin_bl, pwm_bl or bl_chip" :
		     display_has_node(display) ?
		     "attach bl= or bl_chip=, or a device tree backlight-gpios" :
		     display->spec.entry->port == PORT_GPIO ? "--gpio bl=LINE" :
		     "--i2c bl=BIT or bl_chip=NAME");
	if (opt_color.value && !(display->info.caps & TEXTLCD_CAP_COLOR))
		fail("%s has a backlight of one colour\n%s", display->name,
		     "--color is for Adafruit's RGB plate and for RGB modules such as Grove's.");

	if (argc && !strcasecmp(argv[0], "on"))
		argv[0] = "100%";
	else if (argc && !strcasecmp(argv[0], "off"))
		argv[0] = "0";

	if (argc)
		set_level(display, TEXTLCD_IOC_SET_BACKLIGHT, argc, argv, 0,
			  display->info.max_brightness);
	if (opt_color.value)
		check_problem(display_set(display, TEXTLCD_IOC_SET_COLOR, color));
	else if (!argc)
		printf("%u\n", get_value(display, TEXTLCD_IOC_GET_BACKLIGHT));
	check_problem(display_close(display));
}

const struct command backlight_command = {
	.name = "backlight",
	.arguments = "[on|off|LEVEL|PERCENT%]",
	.summary = "Switch, dim or colour the backlight",
	.details = "'lcdctl info' gives the highest level, and the colour.",
	.example = "lcdctl backlight 50%",
	.options = OPTIONS(&opt_color),
	.max_args = 2,
	.run = run_backlight,
};

static void run_contrast(int argc, char **argv)
{
	struct display *display = open_chosen(argc);
	const struct textlcd_info *info = &display->info;

	if (!(info->caps & TEXTLCD_CAP_CONTRAST))
		fail("%s has no contrast control\nTurn the potentiometer at its V0 pin%s.",
		     display->name, machine_is_pi() ? ", or give the overlay pwm_contrast" : "");

	if (argc)
		set_level(display, TEXTLCD_IOC_SET_CONTRAST, argc, argv, info->min_contrast,
			  info->max_contrast);
	else
		printf("%u\n", get_value(display, TEXTLCD_IOC_GET_CONTRAST));
	check_problem(display_close(display));
}

const struct command contrast_command = {
	.name = "contrast",
	.arguments = "[LEVEL|PERCENT%]",
	.summary = "Make the dots fainter or darker",
	.details = "'lcdctl info' gives the range of levels.",
	.example = "lcdctl contrast 80%",
	.max_args = 2,
	.run = run_contrast,
};

static u32 parse_rom(const char *text)
{
	struct setting_value rom;

	check_usage(setting_parse(SET_ROM, "the ROM", text, &rom));
	return rom.number;
}

static void run_rom(int argc, char **argv)
{
	u32 choice = argc ? parse_rom(argv[0]) : 0;
	struct display *display = open_chosen(argc);

	if (argc)
		check_problem(display_set(display, TEXTLCD_IOC_SET_ROM, choice));
	else
		puts(textlcd_rom_name(get_value(display, TEXTLCD_IOC_GET_ROM)));
	check_problem(display_close(display));
}

const struct command rom_command = {
	.name = "rom",
	.arguments = "[a00|a02|st0b|cyrillic|st7032]",
	.summary = "Say which character ROM the display has",
	.details = "'lcdctl test rom' helps to find out.",
	.example = "lcdctl rom a02",
	.max_args = 1,
	.run = run_rom,
};

static void run_repair(int argc, char **argv)
{
	struct display *display = open_chosen(true);

	check_problem(display_control(display, TEXTLCD_IOC_REPAIR, NULL));
	check_problem(display_close(display));
}

const struct command repair_command = {
	.name = "repair",
	.summary = "Send the display everything again, to cure garbage",
	.example = "lcdctl repair",
	.run = run_repair,
};
