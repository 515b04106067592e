// SPDX-License-Identifier: GPL-2.0
/*
 * Whole commands, on a display in memory and on a clock that moves only while they wait.
 * Each file in transcripts/ has commands, and everything that they must show and print:
 *
 *   = 8x2 slots=6 light=7 color contrast=50	a new display, with those features
 *   @500 echo text		shell for the next command, to run so many milliseconds after
 *				its start. The output is that command's standard input,
 *				which ends after the last such line.
 *   $ print --follow		the arguments of lcdctl
 *	500 |text    |		each frame, with its time and any setting that has changed
 *	> text			a line of standard output
 *	! cause			the first line of a message
 *	exit 2			an exit status other than 0
 *
 * The test writes the transcript anew in its scratch folder, and compares the two.
 */

#include <poll.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/statvfs.h>
#include <time.h>
#include <wordexp.h>

#define main lcdctl_main
#include "lcdctl/main.c"
#undef main

#include "lib/base/utf8.h"
#include "lib/display/direct.h"
#include "lib/output/picture.h"
#include "lib/unit.h"
#include "screen/control.h"

/* Each command starts on 2023-11-14 at 23:59:58.250 UTC. */
#define START_MS	1700006398250LL
/* A command that is still running at this time gets SIGTERM. */
#define LIMIT_MS	300000
#define MAX_EVENTS	32
#define PREFIX		"lcdctl: "

enum { FRAMES, OUTPUT, MESSAGES, STREAMS };

/* The commands run in child processes, and share this with the test. */
static struct {
	struct direct direct;
	struct textlcd_protocol protocol;
	struct textlcd_look look;
	char frame[1024];
	bool writable;
	int calls;
	int failing_call;
} *rig;

static struct event {
	int ms;
	const char *shell;
} events[MAX_EVENTS], *next_event = events;

static int streams[STREAMS], feeder, elapsed_ms;

int clock_gettime(clockid_t clock, struct timespec *now)
{
	/* The monotonic clock starts on a whole step of a marquee. */
	long long ms = elapsed_ms + (clock == CLOCK_REALTIME ? START_MS : 7000);

	*now = (struct timespec){ ms / 1000, ms % 1000 * NSEC_PER_MSEC };
	return 0;
}

/* The name of a disk is the number of its free bytes. */
int statvfs(const char *path, struct statvfs *disk)
{
	*disk = (struct statvfs){ .f_frsize = 1, .f_bavail = strtoull(path, NULL, 10) };
	return 0;
}

static void run_due_events(void)
{
	for (; next_event->shell && next_event->ms <= elapsed_ms; next_event++) {
		if (system(format_string("exec >&%d; %s", feeder, next_event->shell)))
			abort();
	}
	if (!next_event->shell && feeder >= 0) {
		close(feeder);
		feeder = -1;
	}
}

/* The child processes of a status screen take no time: all of them end before a wait does. */
int ppoll(struct pollfd *fds, nfds_t count, const struct timespec *timeout, const sigset_t *mask)
{
	long long end = timeout ? elapsed_ms + timeout->tv_sec * 1000 +
				  timeout->tv_nsec / NSEC_PER_MSEC : LIMIT_MS;
	int ready;

	for (nfds_t i = 0; i < count; i++)
		waitid(P_PIDFD, fds[i].fd, &(siginfo_t){}, WEXITED | WNOWAIT);
	for (;;) {
		sigset_t pending;

		ready = poll(fds, count, 0);
		sigpending(&pending);
		if (ready || elapsed_ms >= end || sigismember(&pending, SIGTERM))
			break;
		elapsed_ms = next_event->shell ? min(next_event->ms, end) : end;
		run_due_events();
	}
	if (elapsed_ms >= LIMIT_MS)
		raise(SIGTERM);
	return ready;
}

/* Return: whether this call of the display is the one that is to fail. */
static bool call_fails(void)
{
	return ++rig->calls == rig->failing_call;
}

static int rig_write(struct display *display, const char *bytes, size_t length)
{
	if (!rig->writable)
		return -EBADF;
	return call_fails() ? -EIO : direct_write(display, bytes, length);
}

static int rig_control(struct display *display, unsigned int request, void *arg)
{
	if (!rig->writable && textlcd_control_kind(request) != TEXTLCD_CONTROL_READS)
		return -EBADF;
	if (call_fails())
		return -EIO;
	if (request != TEXTLCD_IOC_REPAIR && request != TEXTLCD_IOC_WAKE_LIGHT)
		return direct_control(display, request, arg);

	dprintf(streams[FRAMES], "%d %s\n", elapsed_ms,
		request == TEXTLCD_IOC_REPAIR ? "repair" : "wake");
	return 0;
}

static void note_settings(FILE *to, const struct textlcd_look *old, const struct textlcd_look *new)
{
	if (old->display_on != new->display_on)
		fprintf(to, " display=%d", new->display_on);
	if (old->brightness != new->brightness)
		fprintf(to, " light=%u", new->brightness);
	if (old->color != new->color)
		fprintf(to, " color=%06x", new->color);
	if (old->contrast != new->contrast)
		fprintf(to, " contrast=%u", new->contrast);
	if (old->cursor_style != new->cursor_style ||
	    (new->cursor_style && old->cursor != new->cursor))
		fprintf(to, " cursor=%u@%d", new->cursor_style, new->cursor);
}

static int rig_sync(struct display *display)
{
	struct textlcd_snapshot screen;
	char *frame, *settings;
	FILE *to;

	if (call_fails())
		return -EIO;

	direct_control(display, TEXTLCD_IOC_GET_SNAPSHOT, &screen);
	to = string_stream(&frame);
	for (u32 cell = 0; cell < screen.cols * screen.rows; cell++)
		fprintf(to, "%s%s", cell % screen.cols ? "" : "|",
			utf8_string(glass_char(&screen, cell)));
	string_stream_close(to);
	to = string_stream(&settings);
	note_settings(to, &rig->look, &rig->direct.frame.look);
	string_stream_close(to);

	if (*settings || strcmp(frame, rig->frame))
		dprintf(streams[FRAMES], "%d %s|%s\n", elapsed_ms, frame, settings);
	snprintf(rig->frame, sizeof(rig->frame), "%s", frame);
	rig->look = rig->direct.frame.look;
	return 0;
}

static void rig_close(struct display *display)
{
}

/* This takes the place of the back end for /dev/lcdN. */
char *node_open(struct display **display, const char *choice, bool writes)
{
	static const struct display_ops ops = { rig_write, rig_control, rig_sync, rig_close };

	rig->direct.display = (struct display){ &ops, .name = "the rig", .fd = -1 };
	rig->writable = writes;
	*display = &rig->direct.display;
	return NULL;
}

static u32 feature(const char *description, const char *name, u32 fallback)
{
	const char *found = strstr(description, name);

	return found ? atoi(found + strlen(name)) : fallback;
}

static void new_display(const char *description)
{
	struct textlcd_panel *panel;

	if (!rig)
		rig = mmap(NULL, sizeof(*rig), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS,
			   -1, 0);
	memset(rig, 0, sizeof(*rig));
	panel = &rig->direct.panel;
	*panel = textlcd_modules[TEXTLCD_HD44780];
	panel->cols = atoi(description);
	panel->rows = feature(description, "x", 0);
	panel->controllers = 1;
	panel->missing_slots = TEXTLCD_GLYPHS - feature(description, "slots=", TEXTLCD_GLYPHS);
	panel->max_brightness = feature(description, "light=", 0);
	panel->has_color = strstr(description, "color");
	panel->default_color = TEXTLCD_WHITE;
	panel->max_contrast = feature(description, "contrast=", 0);
	panel->min_contrast = !!panel->max_contrast;
	panel->default_contrast = panel->max_contrast / 2;

	rig->direct.bus = "memory";
	rig->protocol.panel = panel;
	direct_init(&rig->direct, &rig->protocol);
	textlcd_frame_update(&rig->direct.frame, &rig->direct.screen);
	rig->look = rig->direct.frame.look;
}

/* The tool leaves its memory to the end of the program, so the search for leaks must not run. */
static void leave(int status, void *unused)
{
	fflush(stdout);
	_exit(status);
}

static noreturn void become_lcdctl(const char *arguments)
{
	wordexp_t words;
	int ends[2];

	if (wordexp(format_string("lcdctl %s", arguments), &words, WRDE_NOCMD) || pipe(ends))
		abort();
	dup2(streams[OUTPUT], STDOUT_FILENO);
	dup2(streams[MESSAGES], STDERR_FILENO);
	dup2(ends[0], STDIN_FILENO);
	/* A shell can name only the descriptors up to 9. */
	streams[FRAMES] = fcntl(streams[FRAMES], F_DUPFD, 10);
	feeder = dup2(ends[1], 9);
	if (ends[1] != feeder)
		close(ends[1]);

	signal(SIGTERM, SIG_DFL);
	signal(SIGPIPE, SIG_DFL);
	clearenv();
	setenv("PATH", "/usr/bin:/bin", true);
	setenv("TZ", "UTC", true);
	attempt.is_lcdctl = true;
	on_exit(leave, NULL);
	run_due_events();
	exit(lcdctl_main(words.we_wordc, words.we_wordv));
}

/* The advice that follows a message, or the name of a test pattern, is left out. */
static void copy_stream(FILE *to, int stream)
{
	static const char *const marks[STREAMS] = { "", "> ", "! " };
	FILE *from = fdopen(streams[stream], "r");
	char *line = NULL;
	size_t size;

	for (rewind(from); getline(&line, &size, from) > 0;) {
		size_t skip = strncmp(line, PREFIX, strlen(PREFIX)) ? 0 : strlen(PREFIX);

		if (strspn(line, " ") < strlen(PREFIX) && strncmp(line, "Try '", 5))
			fprintf(to, "\t%s%s", marks[stream], line + skip);
	}
	free(line);
	fclose(from);
}

/* Runs lcdctl with the events so far, and writes what happened to @to. Return: its exit status. */
static int run_command(FILE *to, const char *arguments)
{
	int status;

	fflush(NULL);
	for (int stream = 0; stream < STREAMS; stream++)
		streams[stream] = memfd_create("stream", 0);
	if (!fork())
		become_lcdctl(arguments);
	wait(&status);
	memset(events, 0, sizeof(events));

	for (int stream = 0; stream < STREAMS; stream++)
		copy_stream(to, stream);
	status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
	if (status)
		fprintf(to, "\texit %d\n", status);
	return status;
}

FIXTURE(transcript) {};

FIXTURE_VARIANT(transcript) {
	const char *name;
};

FIXTURE_VARIANT_ADD(transcript, drawing) { "drawing" };
FIXTURE_VARIANT_ADD(transcript, moving) { "moving" };
FIXTURE_VARIANT_ADD(transcript, settings) { "settings" };
FIXTURE_VARIANT_ADD(transcript, status) { "status" };

FIXTURE_SETUP(transcript)
{
	scratch_enter(variant->name);
}

FIXTURE_TEARDOWN(transcript)
{
}

TEST_F(transcript, holds)
{
	char *path = format_string(TOP "/selftests/lcdctl/unit/transcripts/%s.txt", variant->name);
	FILE *from = fopen(path, "re"), *to = fopen("transcript", "we");
	size_t size, count = 0;

	ASSERT_TRUE(from && to);
	for (char *line = NULL; getline(&line, &size, from) > 0; line = NULL) {
		char *rest;

		if (*line != '\t')
			fputs(line, to);
		line[strcspn(line, "\n")] = 0;
		if (*line == '=') {
			new_display(line + 1);
		} else if (*line == '@') {
			ASSERT_GT(MAX_EVENTS - 1, count);
			events[count].ms = strtol(line + 1, &rest, 10);
			events[count++].shell = rest;
		} else if (*line == '$') {
			run_command(to, line + 1);
			count = 0;
		}
	}
	fclose(to);
	ASSERT_EQ(0, system(format_string("diff -u '%s' \"$PWD/transcript\" >&2", path)));
}

/* A command that only asks must not need the permission to write. */
TEST(a_command_fails_if_any_call_of_the_display_does)
{
	static const char *const asking[] = {
		"info", "show", "cursor", "shift", "display", "backlight", "contrast", "rom",
		"mode", "glyph list", "glyph get 0",
	};
	static const char *const writing[] = {
		"print x", "print --raw x", "print --follow -f text", "clear", "clear -r 1",
		"bar 5", "big 1", "clock --once", "marquee --count 1 -w 1 x", "cursor right blink",
		"shift left", "shift reset", "display on", "backlight --color red 1", "contrast 1",
		"rom a00", "mode wrap=on", "repair", "glyph set 0 bell", "glyph release 1",
		"notify --for 0.1 --flash --color red \uf000", "status --once text",
		"test --delay 0 --keep contrast",
	};
	FILE *quiet = fopen("/dev/null", "we");

	scratch_enter(_metadata->name);
	put_text("text", "line\n");
	for (size_t i = 0; i < ARRAY_SIZE(asking) + ARRAY_SIZE(writing); i++) {
		bool writes = i >= ARRAY_SIZE(asking);
		const char *line = writes ? writing[i - ARRAY_SIZE(asking)] : asking[i];
		int status, call = 0;

		do {
			new_display("8x2 light=7 color contrast=50");
			direct_write(&rig->direct.display, "\e[LG01f;", 8);
			rig->failing_call = ++call;
			status = run_command(quiet, line);
			EXPECT_EQ(rig->calls >= call, status)
				TH_LOG("lcdctl %s, when call %d fails", line, call);
		} while (rig->calls >= call);
		EXPECT_EQ(writes, rig->writable)
			TH_LOG("lcdctl %s", line);
	}
}

TEST_HARNESS_MAIN
