// SPDX-License-Identifier: GPL-2.0

#include "command.h"
#include "lcdctl/cli/text.h"
#include "lib/glyph/glyphs.h"

static struct opt opt_file = { "file", 'f', "FILE", "set: a drawing, a list or a program" };

static u32 parse_slot(const char *text)
{
	return parse_number("the slot", text, 0, TEXTLCD_GLYPHS - 1);
}

static struct display *open_with_slot(bool writes, u32 slot)
{
	struct display *display = open_chosen(writes);

	if (!display->slots)
		fail("%s has no slots for glyphs", display->name);
	if (slot >= display->slots)
		fail("%s has %u slots for glyphs, so there is no slot %u\nTake one from 0 to %u.",
		     display->name, display->slots, slot, display->slots - 1);
	return display;
}

static void run_set(int argc, char **argv)
{
	struct textlcd_glyph glyph = { .index = parse_slot(argv[0]) };
	char *text = join_words(argc - 1, argv + 1);
	struct display *display;
	struct input input;

	if (opt_file.value ? argc > 2 : argc == 1)
		fail_usage("glyph set needs one of a name, a list of rows and --file");
	if (opt_file.value) {
		open_text_file(&input, opt_file.value);
		if (!glyph_from_input(glyph.rows, &input, argc > 1 ? text : NULL))
			check_usage(input.problem);
		close_text(&input);
	} else {
		check_usage(glyph_from_text(glyph.rows, text));
	}

	display = open_with_slot(true, glyph.index);
	check_problem(display_control(display, TEXTLCD_IOC_SET_GLYPH, &glyph));
	check_problem(display_close(display));
	free(text);
}

static void run_get(int argc, char **argv)
{
	struct textlcd_glyph glyph = { .index = parse_slot(argv[0]) };
	struct display *display = open_with_slot(false, glyph.index);

	check_problem(display_control(display, TEXTLCD_IOC_GET_GLYPH, &glyph));
	if (!(glyph.flags & TEXTLCD_GLYPH_DEFINED))
		fail("glyph %u is not defined\n'lcdctl glyph list' shows those that are.",
		     glyph.index);
	glyph_draw(glyph.rows);
	check_problem(display_close(display));
}

static void print_glyph(const u8 *rows)
{
	for (int y = 0; y < TEXTLCD_GLYPH_ROWS; y++)
		printf("%02x", rows[y]);
	for (const struct named_glyph *named = named_glyphs; named->name; named++)
		if (!memcmp(named->rows, rows, TEXTLCD_GLYPH_ROWS))
			printf(" %s", named->name);
	putchar('\n');
}

static void run_list(int argc, char **argv)
{
	struct display *display = open_chosen(false);

	for (u32 slot = 0; slot < display->slots; slot++) {
		struct textlcd_glyph glyph = { .index = slot };

		check_problem(display_control(display, TEXTLCD_IOC_GET_GLYPH, &glyph));
		if (glyph.flags & TEXTLCD_GLYPH_DEFINED) {
			printf("%u ", slot);
			print_glyph(glyph.rows);
		}
	}
	check_problem(display_close(display));
}

static void run_names(int argc, char **argv)
{
	for (const struct named_glyph *named = named_glyphs; named->name; named++)
		puts(named->name);
}

static void run_release(int argc, char **argv)
{
	struct display *display;
	unsigned int slots = 0;
	int highest = -1;

	for (int i = 0; i < argc; i++) {
		int slot = strcmp(argv[i], "all") ? (int)parse_slot(argv[i]) : -1;

		slots |= slot < 0 ? ~0U : BIT(slot);
		highest = max(highest, slot);
	}

	display = highest < 0 ? open_chosen(true) : open_with_slot(true, highest);
	for (u32 slot = 0; slot < display->slots; slot++)
		if (slots & BIT(slot))
			check_problem(display_set(display, TEXTLCD_IOC_RELEASE_GLYPH, slot));
	check_problem(display_close(display));
}

static const struct command actions[] = {
	{ "set", "a slot", .min_args = 1, .max_args = ANY_NUMBER, .run = run_set },
	{ "get", "a slot", .min_args = 1, .max_args = 1, .run = run_get },
	{ "list", .run = run_list },
	{ "names", .run = run_names },
	{ "release", "slots, or all", .min_args = 1, .max_args = ANY_NUMBER, .run = run_release },
};

static void run_glyph(int argc, char **argv)
{
	const char *words[ARRAY_SIZE(actions) + 1] = {};
	const struct command *action;

	for (size_t i = 0; i < ARRAY_SIZE(actions); i++)
		words[i] = actions[i].name;
	action = &actions[parse_word("the action", argv[0], words)];
	if (opt_file.value && action->run != run_set)
		fail_usage("--file is for glyph set");
	command_run(action, argc - 1, argv + 1);
}

const struct command glyph_command = {
	.name = "glyph",
	.arguments = "ACTION [ARGUMENT...]",
	.summary = "Define characters of your own",
	.details = "  set SLOT NAME|ROWS       define slot 0 to 7; print -e '\\0' shows slot 0\n"
		   "  set SLOT -f FILE [NAME]  the same from a drawing, a sketch or Python;\n"
		   "                           'NAME[1]' is the second glyph of a table\n"
		   "  get SLOT                 print it as a drawing\n"
		   "  list                     the slots that are defined\n"
		   "  names                    the built-in set\n"
		   "  release SLOT...|all      give slots back, for accents, bars and large digits\n"
		   "\nROWS are hexadecimal, or in brackets as in C: '[0, 10, 0x1f, 0b11111, ...]'.",
	.example = "lcdctl glyph set 0 heart",
	.options = OPTIONS(&opt_file, &opt_encoding),
	.min_args = 1,
	.max_args = ANY_NUMBER,
	.run = run_glyph,
};
