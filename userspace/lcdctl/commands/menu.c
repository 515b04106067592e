// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include "command.h"
#include "lcdctl/cli/cover.h"
#include "lcdctl/cli/flags.h"
#include "lcdctl/cli/input.h"
#include "lcdctl/cli/text.h"
#include "lib/base/stop.h"
#include "lib/layout/cells.h"
#include "lib/layout/field.h"
#include "lib/layout/marquee.h"
#include "lib/text/items.h"

#define MARKER		'>'
/* A long text stands still for this many steps before each round, so its start can be read. */
#define REST_STEPS	3
/* On a display of one row, the title stands still for this long before the items come. */
#define TITLE_MS	1500

static struct opt opt_title = { "title", 0, "TEXT", "what stands above the items" };
static struct opt opt_default = { "default", 0, "ITEM", "the item to start on (the first)" };
static struct opt opt_index = { "index", 0, NULL, "print the item's number, from 0" };
static struct opt opt_for = {
	"for", 0, "SECONDS", "give up after so long without a key (forever)", .unit = "s"
};

/**
 * struct menu - a list on the glass
 * @field: the whole screen
 * @items: all that were given
 * @shown: the index of each that is not blank
 * @count: how many those are
 * @chosen: the one with the marker, among those
 * @first: the one in the top row
 * @chosen_at: since when that has had the marker
 * @title: the title's cells; none without a title
 * @title_at: since when that has shown
 * @title_alone: it has the display's one row for now
 */
struct menu {
	struct field field;
	struct items items;
	unsigned int *shown;
	unsigned int count;
	unsigned int chosen;
	unsigned int first;
	long long chosen_at;
	struct line title;
	long long title_at;
	bool title_alone;
};

static void to_cells(struct line *line, const char *text, const char *encoding)
{
	/* With a line's end, a bad last byte shows as one, and is not taken for a cut character. */
	char *whole = format_string("%s\n", text);
	struct input input;

	input_from_argument(&input, whole, encoding);
	input.quiet = true;
	input_join(&input, line);
	input_close(&input);
	free(whole);
	line_to_cells(line);
	line->length = cells_trim(line->chars, line->length);
}

static void take_items(struct menu *menu, int argc, char **argv)
{
	struct items *items = &menu->items;
	bool found = false;

	*items = (struct items){ argv, argc, option_encoding() };
	if (!argc && !isatty(STDIN_FILENO))
		check_problem(items_read(items));

	menu->shown = allocate((items->count + 1) * sizeof(*menu->shown));
	for (unsigned int i = 0; i < items->count; i++) {
		const char *text = items->texts[i];

		if (!text[strspn(text, " \t")])
			continue;
		if (!found && !strcmp(text, opt_default.value ?: "")) {
			menu->chosen = menu->count;
			found = true;
		}
		menu->shown[menu->count++] = i;
	}
	if (!menu->count)
		fail("the menu has no items\n%s",
		     "Give them as arguments, or a line each on standard input.");
}

/* Puts @line into @width cells, going round @rounds times. Return: when it next moves. */
static long long put_moving(u32 *cells, unsigned int width, const struct line *line,
			    long long since, long long rounds)
{
	long long steps = REST_STEPS + marquee_steps(width, line->length);
	long long step = (now_ms() - since) / MARQUEE_STEP_MS;
	bool moves = line->length > width && step / steps < rounds;

	marquee_window(cells, width, line->chars, line->length,
		       moves ? max(step % steps - REST_STEPS, 0LL) : 0);
	return moves ? since + (step + 1) * MARQUEE_STEP_MS : NO_END;
}

/* The title goes round only once, so that a menu comes to rest. Return: as put_moving() */
static long long put_title(struct menu *menu)
{
	struct field *field = &menu->field;

	return put_moving(field->cells[0], field->width, &menu->title, menu->title_at, 1);
}

static long long put_items(struct menu *menu, unsigned int top)
{
	struct field *field = &menu->field;
	unsigned int rows = field->height - top;
	long long due = NO_END;
	struct line line;

	menu->first = min(menu->first, menu->chosen);
	if (menu->chosen >= menu->first + rows)
		menu->first = menu->chosen - rows + 1;

	for (unsigned int at = menu->first; at < min(menu->first + rows, menu->count); at++) {
		u32 *cells = field->cells[top + at - menu->first];
		bool chosen = at == menu->chosen;

		to_cells(&line, menu->items.texts[menu->shown[at]], menu->items.encoding);
		cells[0] = chosen ? MARKER : ' ';
		due = min(due, put_moving(cells + 1, field->width - 1, &line, menu->chosen_at,
					  chosen ? NO_END : 0));
	}
	return due;
}

/* Return: when the screen next changes by itself. */
static long long draw(struct menu *menu)
{
	bool has_title_row = menu->title.length && menu->field.height > 1;
	long long due = NO_END;

	if (has_title_row || menu->title_alone)
		due = put_title(menu);
	if (menu->title_alone && due == NO_END) {
		due = menu->title_at + TITLE_MS;
		menu->title_alone = now_ms() < due;
		menu->chosen_at = now_ms();
		due = menu->title_alone ? due : NO_END;
	}
	if (!menu->title_alone)
		due = min(due, put_items(menu, has_title_row));
	check_problem(field_send(&menu->field));
	return due;
}

/* A press goes round the list's ends, and a held key stops there. */
static void move(struct menu *menu, struct key key)
{
	unsigned int last = menu->count - 1, end = key.code == KEY_UP ? 0 : last;

	if (menu->chosen != end)
		menu->chosen += key.code == KEY_UP ? -1 : 1;
	else if (!key.is_repeat)
		menu->chosen = last - end;
	else
		return;
	menu->chosen_at = now_ms();
}

/* Return: the key that has ended it, as KEY_SELECT or KEY_BACK; or 0. */
static unsigned int choose(struct menu *menu, struct keys *keys, long long patience)
{
	long long end = now_ms() + patience;

	menu->chosen_at = now_ms();
	menu->title_at = now_ms();
	menu->title_alone = menu->title.length && menu->field.height == 1;
	while (!stop_requested() && now_ms() < end) {
		long long due = draw(menu);
		struct key key = await_key(keys, min(due, end));

		if (key.code == KEY_LEFT || key.code == KEY_BACK)
			return KEY_BACK;
		if (!key.code)
			continue;

		end = now_ms() + patience;
		/* No key acts on an item that has yet to be seen. */
		if (menu->title_alone) {
			menu->title_alone = false;
			menu->chosen_at = now_ms();
		} else if (key.code == KEY_SELECT || (key.code == KEY_RIGHT && !key.is_repeat)) {
			return KEY_SELECT;
		} else if (key.code == KEY_UP || key.code == KEY_DOWN) {
			move(menu, key);
		}
	}
	return 0;
}

/* A script takes standard output for the answer, so the virtual display shows beside it. */
static FILE *keep_output(void)
{
	FILE *answer;
	int terminal;

	if (!opt_virtual.value || isatty(STDOUT_FILENO))
		return stdout;

	answer = fdopen(fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0), "w");
	terminal = open("/dev/tty", O_WRONLY | O_CLOEXEC);
	if (!answer || dup2(terminal < 0 ? STDERR_FILENO : terminal, STDOUT_FILENO) < 0)
		fail("cannot keep standard output open: %s", strerror(errno));
	return answer;
}

static void run_menu(int argc, char **argv)
{
	struct keys keys = { .for_cover = true, .repeats = true };
	long long patience = option_duration(&opt_for, NO_END);
	static struct menu menu;
	struct display *display;
	unsigned int index, key;
	FILE *answer;

	take_items(&menu, argc, argv);
	to_cells(&menu.title, opt_title.value ?: "", NULL);
	answer = keep_output();
	display = open_chosen(true);

	stop_catch();
	need_keys(&keys, display);
	cover_put_up(display);
	cover_has_keys(&keys);
	check_problem(field_init(&menu.field, display));
	key = choose(&menu, &keys, patience);
	cover_end(display, key);
	check_problem(display_close(display));
	if (key != KEY_SELECT)
		exit(EXIT_FAILURE);

	index = menu.shown[menu.chosen];
	if (opt_index.value)
		fprintf(answer, "%u\n", index);
	else
		fprintf(answer, "%s\n", menu.items.texts[index]);
	flush_output(answer);
}

const struct command menu_command = {
	.name = "menu",
	.arguments = "[ITEM...]",
	.summary = "Cover the screen with a list, and print the item that is chosen",
	.details = "Without ITEMs, each line of standard input is one. Up and down move; select\n"
		   "or right chooses. Left, back and the time-out print nothing, with status 1.",
	.example = "lcdctl menu --title 'Shut down?' No Yes",
	.options = OPTIONS(&opt_title, &opt_default, &opt_index, &opt_for, &opt_input,
			   &opt_encoding),
	.max_args = ANY_NUMBER,
	.run = run_menu,
};
