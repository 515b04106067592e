// SPDX-License-Identifier: GPL-2.0
/*
 * The three switches of write(), and the entry mode.
 */

#include "command.h"

enum group { SWITCHES, ENTRY, GROUPS };

static const struct {
	unsigned int get;
	unsigned int set;
} requests[GROUPS] = {
	[SWITCHES] = { TEXTLCD_IOC_GET_SWITCHES, TEXTLCD_IOC_SET_SWITCHES },
	[ENTRY] = { TEXTLCD_IOC_GET_ENTRY, TEXTLCD_IOC_SET_ENTRY },
};

static const struct mode {
	const char *name;
	enum group group;
	u32 flag;
	const char *values[3];	/* with the flag, and without */
} modes[] = {
	{ "wrap", SWITCHES, TEXTLCD_SWITCH_WRAP, { "on", "off" } },
	{ "scroll", SWITCHES, TEXTLCD_SWITCH_SCROLL, { "on", "off" } },
	{ "utf8", SWITCHES, TEXTLCD_SWITCH_UTF8, { "on", "off" } },
	{ "direction", ENTRY, TEXTLCD_ENTRY_LEFTWARD, { "left", "right" } },
	{ "autoshift", ENTRY, TEXTLCD_ENTRY_AUTO_SHIFT, { "on", "off" } },
};

static void assign(u32 flags[GROUPS], char *text)
{
	const char *names[ARRAY_SIZE(modes) + 1] = {};
	const struct mode *mode;

	for (size_t i = 0; i < ARRAY_SIZE(modes); i++)
		names[i] = modes[i].name;
	mode = &modes[parse_word("the name", strsep(&text, "="), names)];
	if (!text)
		fail_usage("%s needs a value, as in %s=%s", mode->name, mode->name,
			   mode->values[0]);

	if (parse_word(mode->name, text, mode->values))
		flags[mode->group] &= ~mode->flag;
	else
		flags[mode->group] |= mode->flag;
}

static void print_modes(const u32 flags[GROUPS])
{
	for (const struct mode *mode = modes; mode < modes + ARRAY_SIZE(modes); mode++)
		printf("%s=%s\n", mode->name, mode->values[!(flags[mode->group] & mode->flag)]);
}

static void run_mode(int argc, char **argv)
{
	struct display *display = open_chosen(argc);
	u32 flags[GROUPS];

	for (int group = 0; group < GROUPS; group++)
		flags[group] = get_value(display, requests[group].get);
	for (int i = 0; i < argc; i++)
		assign(flags, argv[i]);
	for (int group = 0; argc && group < GROUPS; group++)
		check_problem(display_set(display, requests[group].set, flags[group]));
	if (!argc)
		print_modes(flags);
	check_problem(display_close(display));
}

const struct command mode_command = {
	.name = "mode",
	.arguments = "[NAME=VALUE...]",
	.summary = "Choose how the display takes what is written to its node",
	.details = "  wrap=on|off           a full row goes on in the next\n"
		   "  scroll=on|off         the rows move up after the last\n"
		   "  utf8=on|off           bytes are UTF-8, or else ROM codes\n"
		   "  direction=right|left  where the cursor goes after a character\n"
		   "  autoshift=on|off      the text slides, and the cursor stands still",
	.example = "lcdctl mode wrap=off scroll=off",
	.max_args = ANY_NUMBER,
	.run = run_mode,
};
