// SPDX-License-Identifier: GPL-2.0

#include <locale.h>
#include <stdlib.h>
#include <unistd.h>

#include "command.h"
#include "lcdctl/cli/input.h"
#include "lcdctl/cli/place.h"
#include "lcdctl/cli/text.h"
#include "lcdctl/status/origin.h"
#include "lcdctl/status/view.h"
#include "lib/base/stop.h"

#define PAGE_SECONDS	5
/* A page that was chosen with a key stays at least this long. */
#define CHOSEN_MS	30000
/* The longest sleep: it mends what others wrote over the page, and finds new buttons and files. */
#define IDLE_MS		2000
/* A new template waits this long for its conditions, so that it starts on the right page. */
#define DECIDE_MS	1000

static struct opt opt_file = { "file", 'f', "TEMPLATE", "what to show; - is standard input" };
static struct opt opt_once = { "once", 0, NULL, "show the first page and exit" };
static struct opt opt_page_time = {
	"page-time", 0, "SECS", "for each page; 0 is until a key (5)", .unit = "s"
};

static struct opt opt_keep_going = {
	"keep-going", 0, NULL, "start even if the template has an error"
};

/**
 * struct status - a running status screen
 * @origin: where its template comes from
 * @template: its pages
 * @view: the one that shows
 * @keys: what turns them
 * @digest: a hash of the words that last woke the light
 * @room: the most rows that a template may take
 * @page_ms: the time for each page, or 0 if only the keys turn them
 * @index: of the page that shows, or showed last
 * @calm: of the last page that was not urgent
 * @alarms: which urgent pages applied at the last look
 * @alarmed: any did
 * @turn_at: when the one that shows has had its time
 * @decide_by: until when the template's first page waits for conditions; 0 after that
 */
struct status {
	struct origin origin;
	struct template template;
	struct view view;
	struct keys keys;
	u32 digest;
	unsigned int room;
	u64 page_ms;
	unsigned int index;
	unsigned int calm;
	bool alarms[MAX_PAGES];
	bool alarmed;
	u64 turn_at;
	u64 decide_by;
};

static void start_values(const struct piece *piece, bool once)
{
	for (; piece; piece = piece->next)
		if (piece->value)
			value_start(piece->value, once);
}

static bool may_show(const struct status *status, const struct page *page)
{
	return page_applies(page) && (!status->alarmed || page_is_urgent(page));
}

/*
 * Goes 1, 0 or -1 pages on, and then further that way until a page may show. If that is the page
 * that shows, its rows scroll on undisturbed.
 */
static void turn(struct status *status, int pages, u64 now, u64 stay_ms)
{
	const struct template *template = &status->template;
	unsigned int count = template->count, index = status->index + count + pages;
	const struct page *page = NULL;

	for (unsigned int i = 0; !page && i < count; i++, index += pages < 0 ? count - 1 : 1)
		if (may_show(status, &template->pages[index % count]))
			page = &template->pages[index % count];

	if (page)
		status->index = page - template->pages;
	if (page && !status->alarmed)
		status->calm = status->index;
	if (page != status->view.page)
		view_turn(&status->view, page);
	status->turn_at = status->page_ms && count > 1 ? now + stay_ms : NEVER;
}

static void wake_light(struct status *status)
{
	get_value(status->view.field.display, TEXTLCD_IOC_WAKE_LIGHT);
}

/* The light's time-out runs on while figures tick and pages turn. Only new words restart it. */
static void follow_news(struct status *status)
{
	u32 digest = digest_add(values_digest(&status->template.values), status->template.digest);

	if (digest != status->digest)
		wake_light(status);
	status->digest = digest;
}

/* Any other key goes on, so that a single button will do. */
static bool goes_back(unsigned int code)
{
	return code == KEY_UP || code == KEY_LEFT || code == KEY_BACK || code == KEY_PAGEUP ||
	       code == KEY_PREVIOUS || code == KEY_PREVIOUSSONG;
}

static void follow_keys(struct status *status, u64 now)
{
	struct key key;

	while ((key = keys_next(&status->keys)).code)
		turn(status, goes_back(key.code) ? -1 : 1, now,
		     max_t(u64, status->page_ms, CHOSEN_MS));
	check_problem(status->keys.problem);
}

/*
 * Goes to an urgent page that has just begun to apply, or after the last such back to the page that
 * had to give way. Return: whether one has begun.
 */
static bool follow_alarms(struct status *status, u64 now)
{
	bool before = status->alarmed, begun = false;

	status->alarmed = false;
	for (unsigned int i = status->template.count; i--;) {
		const struct page *page = &status->template.pages[i];
		bool alarm = page_is_urgent(page) && page_applies(page);

		if (alarm && !status->alarms[i]) {
			status->index = i;
			begun = true;
		}
		status->alarms[i] = alarm;
		status->alarmed |= alarm;
	}

	if (before && !status->alarmed)
		status->index = min(status->calm, status->template.count - 1);
	if (begun || before != status->alarmed)
		turn(status, 0, now, status->page_ms);
	return begun;
}

static bool is_deciding(struct status *status, u64 now)
{
	for (unsigned int i = 0; now < status->decide_by && i < status->template.count; i++)
		if (!page_is_known(&status->template.pages[i]))
			return true;
	status->decide_by = 0;
	return false;
}

/* Return: when the page next changes by itself. */
static u64 draw_page(struct status *status, u64 now)
{
	u64 due;

	if (is_deciding(status, now))
		return status->decide_by;
	if (follow_alarms(status, now))
		wake_light(status);
	if (!status->view.page || !may_show(status, status->view.page))
		turn(status, 0, now, status->page_ms);

	due = view_draw(&status->view, now);
	if (now >= status->turn_at && view_seen(&status->view)) {
		turn(status, 1, now, status->page_ms);
		due = view_draw(&status->view, now);
	}
	check_problem(field_send(&status->view.field));
	return now < status->turn_at ? min(due, status->turn_at) : due;
}

/* Return: false if a stop is asked for. */
static bool wait_until(struct status *status, u64 due)
{
	struct pollfd fds[1 + KEYS_FDS + VALUES_ROOM * CHILD_FDS];
	size_t count = 1 + values_watch(&status->template.values, fds + 1);
	u64 now = now_ms();

	fds[0] = (struct pollfd){ .fd = status->origin.fd, .events = POLLIN };
	/* Keys that neither repeat nor grab have no times of their own. */
	count += keys_watch(&status->keys, fds + count, &(long long){ NO_END });
	return stop_poll_many(fds, count, clamp(due, now, now + IDLE_MS) - now);
}

static void show_once(struct status *status)
{
	struct template *template = &status->template;
	u64 start = now_ms(), due;

	for (unsigned int i = 0; i < template->count; i++)
		start_values(template->pages[i].conditions, true);
	while ((due = values_update(&template->values, now_ms())) != NEVER)
		if (!wait_until(status, due))
			return;

	follow_alarms(status, start);
	turn(status, 0, start, 0);
	for (unsigned int row = 0; status->view.page && row < TEXTLCD_MAX_ROWS; row++)
		start_values(status->view.page->rows[row], true);
	do {
		due = values_update(&template->values, now_ms());
		view_draw(&status->view, start);
		check_problem(field_send(&status->view.field));
	} while (due != NEVER && wait_until(status, due));
}

static void start_template(struct status *status, u64 now)
{
	struct values *values = &status->template.values;

	for (size_t i = 0; i < values->count; i++)
		value_start(values->list[i], false);
	if (!status->decide_by)
		status->decide_by = now + DECIDE_MS;
}

/* The rows that a lower template gives up are blanked. */
static void change_height(struct status *status)
{
	struct field *field = &status->view.field, before = *field;

	field->height = status->room;
	field_prefer_height(field, status->template.height);
	if (field->height >= before.height)
		return;
	for (unsigned int row = field->height; row < before.height; row++)
		field_put(&before, row, NULL, 0);
	check_problem(field_leave(&before));
}

/* The page keeps its place and its time, or frequent saves would keep it from ever turning. */
static void keep_page(struct status *status, const struct template *saved, u64 now)
{
	if (status->view.page && status->index < saved->count)
		view_replace(&status->view, &saved->pages[status->index]);
	else
		view_turn(&status->view, NULL);
	status->index = min(status->index, saved->count - 1);
	if (status->turn_at == NEVER && status->page_ms)
		status->turn_at = now + status->page_ms;
}

static void follow_template(struct status *status, u64 now)
{
	struct template saved = {};
	char *problem = origin_read(&status->origin, &saved);

	if (problem) {
		warning("%s", problem);
		free(problem);
		warning("the screen goes on as it was, until the template is saved again");
		return;
	}
	values_inherit(&saved.values, &status->template.values);
	keep_page(status, &saved, now);
	template_free(&status->template);
	status->template = saved;
	if (status->view.page)
		status->view.page = &status->template.pages[status->index];
	change_height(status);
	start_template(status, now);
}

static void show_live(struct status *status, bool on_terminal)
{
	struct values *values = &status->template.values;
	struct field *field = &status->view.field;
	u64 now = now_ms(), due;

	/* A virtual display that is not on the terminal leaves its keys to another program. */
	if (!field->display->spec.is_virtual || opt_input.value || on_terminal)
		offer_keys(&status->keys, field->display);
	start_template(status, now);
	check_problem(display_set(field->display, TEXTLCD_IOC_SET_QUIET, 1));
	wake_light(status);

	do {
		now = now_ms();
		if (origin_was_saved(&status->origin, now))
			follow_template(status, now);
		follow_keys(status, now);
		due = min(values_update(values, now), status->origin.settled_at);
		due = min(due, draw_page(status, now));
		follow_news(status);
	} while (wait_until(status, due));

	/* A service that failed whenever its display went would mark the system as degraded. */
	if (stop_unplugged() && opt_keep_going.value) {
		warning("%s is gone, so the status screen ends", field->display->name);
		exit(EXIT_SUCCESS);
	}
	field_blank(field);
	check_problem(field_leave(field));
}

/* A service must outlive an error in its template, to see that corrected. */
static void read_first_template(struct status *status)
{
	const struct origin *origin = &status->origin;
	char *problem = origin_read(origin, &status->template);

	if (!problem)
		return;
	if (!opt_keep_going.value || !origin->watched)
		fail("%s", problem);

	warning("%s", problem);
	free(problem);
	warning("the default screen shows, until the template is saved again");
	template_default(&status->template, origin->width, origin->height);
}

static struct status running = { .keys.arrivals = -1 };

/* However the program ends, the values' processes end with it. */
static void end_values(void)
{
	values_free(&running.template.values);
}

static void run_status(int argc, char **argv)
{
	struct field *field = &running.view.field;
	bool on_terminal = isatty(STDOUT_FILENO);
	struct display *display;

	options_exclude(&opt_once, &opt_input);
	options_exclude(&opt_once, &opt_page_time);
	if (argc && opt_file.value)
		fail_usage("name the template once: with --file or without");
	if (argc && !*argv[0])
		fail_usage("the template's name is empty");
	running.page_ms = 1000 * option_real(&opt_page_time, 0, 86400, PAGE_SECONDS);

	setlocale(LC_TIME, "");
	display = open_chosen(true);
	place_field(field, display);
	running.room = field->height;
	origin_open(&running.origin, argc ? argv[0] : opt_file.value, option_encoding(), field,
		    !opt_once.value);
	read_first_template(&running);
	field_prefer_height(field, running.template.height);

	atexit(end_values);
	stop_catch();
	if (opt_once.value)
		show_once(&running);
	else
		show_live(&running, on_terminal);
	check_problem(display_close(display));
}

const struct command status_command = {
	.name = "status",
	.arguments = "[TEMPLATE]",
	.summary = "Show the address and health of this machine until stopped",
	.details = "A template has a line for each row, --- between pages, and values such as\n"
		   "{hostname}, {ip}, {cpu bar} or {file:/run/song}; 'man lcdctl' has them all.\n"
		   "The default is LABEL.status or lcdN.status in /etc/textlcd, or a built-in one.\n"
		   "The screen follows the file whenever it is saved.",
	.example = "echo '{ip} {fill}{temp}°C' | lcdctl status --file - --row 1",
	.lasting = WORDS("status"),
	.options = OPTIONS(&opt_file, &opt_encoding, &opt_once, &opt_page_time, &opt_input,
			   &opt_keep_going, &opt_row, &opt_column, &opt_width, &opt_lines),
	.max_args = 1,
	.run = run_status,
};
