// SPDX-License-Identifier: GPL-2.0

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "lib/base/keyboard.h"
#include "lib/base/message.h"
#include "lib/base/stop.h"
#include "live.h"

/* A pipe holds this much, which is also more than the largest picture takes. */
#define BUFFER_SIZE	65536

enum { TEXT, SIGNALS };

/**
 * struct live - the one live picture
 * @idle_task: keeps it going; its descriptors bring the program's other output, and signals
 * @owner: the process that draws, which is not one of its children; 0 before the start
 * @pipe: what that output is to go through, on a terminal that is drawn in place
 * @fd: standard output as it was
 * @is_terminal: it is one
 * @errors: standard error as it was, if that has been diverted; else -1
 * @out: a stream on @fd
 * @scene: the newest
 * @seen: the one that was there when the command last waited
 * @printed: what a dumb terminal got last, or NULL
 * @updated: @scene is no longer the first, blank one
 * @stale: the terminal does not show @scene
 * @hangs: a picture is below the cursor
 * @next_frame: the earliest time for another
 */
static struct live {
	struct idle_task idle_task;
	pid_t owner;
	int pipe[2];
	int fd;
	bool is_terminal;
	int errors;
	FILE *out;
	struct scene scene;
	struct scene seen;
	char *printed;
	bool updated;
	bool stale;
	bool hangs;
	long long next_frame;
} live;

static bool draws_in_place(void)
{
	return live.is_terminal && !terminal_is_dumb();
}

/* A job in the background would draw over the shell's prompt. */
static bool is_in_background(void)
{
	pid_t foreground = tcgetpgrp(live.fd);

	return foreground > 0 && foreground != getpgrp();
}

static void print_if_new(void)
{
	char text[(TEXTLCD_MAX_ROWS + 2) * (TEXTLCD_MAX_COLS + 3) * 4];
	FILE *to = fmemopen(text, sizeof(text), "w");

	if (!to)
		out_of_memory();
	scene_print(to, &live.scene);
	fclose(to);
	if (strcmp(text, live.printed ?: ""))
		fputs(text, live.out);
	free(live.printed);
	live.printed = format_string("%s", text);
}

static void draw(bool last)
{
	if (draws_in_place()) {
		scene_draw(live.out, live.fd, &live.scene, last);
		live.hangs = !last;
	} else if (live.is_terminal) {
		print_if_new();
	} else if (last) {
		picture_text(live.out, &live.scene.screen, NO_COLOR);
	}
}

static void take_down(void)
{
	if (live.hangs)
		scene_erase(live.out);
	live.hangs = false;
	live.stale = true;
	live.next_frame = 0;
}

static sigset_t terminal_signals(void)
{
	sigset_t signals;

	sigemptyset(&signals);
	sigaddset(&signals, SIGWINCH);
	sigaddset(&signals, SIGTSTP);
	sigaddset(&signals, SIGCONT);
	return signals;
}

/* From here on, all that this program prints comes through pass_text_on(). */
static void divert(void)
{
	sigset_t signals = terminal_signals();

	if (!draws_in_place())
		return;

	sigprocmask(SIG_BLOCK, &signals, NULL);
	fflush(stdout);
	dup2(live.pipe[1], STDOUT_FILENO);
	live.errors = isatty(STDERR_FILENO) ? fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, 0) : -1;
	if (live.errors >= 0)
		dup2(live.pipe[1], STDERR_FILENO);
	close(live.pipe[1]);
	fcntl(live.pipe[0], F_SETFL, O_NONBLOCK);
	live.idle_task.fds[TEXT] = live.pipe[0];
}

static void pass_text_on(void)
{
	static char text[BUFFER_SIZE];
	ssize_t length = read(live.idle_task.fds[TEXT], text, sizeof(text));

	if (length > 0) {
		take_down();
		fwrite(text, 1, length, live.out);
	}
}

/* The shell is about to print where the picture is. */
static void suspend(void)
{
	sigset_t stop;

	take_down();
	fflush(live.out);
	keyboard_give_back();
	sigemptyset(&stop);
	sigaddset(&stop, SIGTSTP);
	raise(SIGTSTP);
	sigprocmask(SIG_UNBLOCK, &stop, NULL);
	sigprocmask(SIG_BLOCK, &stop, NULL);
}

static void take_signals(void)
{
	struct signalfd_siginfo info;

	while (read(live.idle_task.fds[SIGNALS], &info, sizeof(info)) > 0) {
		if (info.ssi_signo == SIGTSTP)
			suspend();
		live.stale = true;
	}
}

static int keep_going(void)
{
	long long now;

	live.seen = live.scene;
	if (live.idle_task.fds[TEXT] >= 0) {
		pass_text_on();
		take_signals();
	}

	keyboard_take();
	now = now_ms();
	if (is_in_background()) {
		live.hangs = false;
		live.stale = false;
	} else if (live.stale && now >= live.next_frame) {
		draw(false);
		live.stale = false;
		live.next_frame = now + FRAME_MS;
	}
	fflush(live.out);
	return live.stale ? live.next_frame - now : FOREVER;
}

char *live_finish(bool succeeded)
{
	if (getpid() != live.owner)
		return NULL;

	stop_set_idle_task(NULL);
	if (live.idle_task.fds[TEXT] >= 0) {
		dup2(live.fd, STDOUT_FILENO);
		if (live.errors >= 0)
			dup2(live.errors, STDERR_FILENO);
		pass_text_on();
	}

	if (live.updated || succeeded)
		draw(true);
	else
		take_down();

	/* A terminal that has hung up is no error. */
	if ((fflush(live.out) || ferror(live.out)) && !live.is_terminal)
		return format_string("cannot write the output: %s", strerror(errno));
	return NULL;
}

char *live_start(const struct scene *blank)
{
	static char buffer[BUFFER_SIZE];
	sigset_t signals = terminal_signals();
	int *fds = live.idle_task.fds;

	live.idle_task = (struct idle_task){ divert, keep_going, { [TEXT] = -1, [SIGNALS] = -1 } };
	live.fd = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
	if (live.fd < 0)
		return format_string("cannot keep standard output open: %s", strerror(errno));
	live.is_terminal = isatty(live.fd);
	if (draws_in_place()) {
		fds[SIGNALS] = signalfd(-1, &signals, SFD_NONBLOCK | SFD_CLOEXEC);
		if (fds[SIGNALS] < 0 || pipe2(live.pipe, O_CLOEXEC))
			return format_string("cannot watch the terminal: %s", strerror(errno));
	}

	live.owner = getpid();
	live.out = stop_stream(live.fd);
	setvbuf(live.out, buffer, _IOFBF, sizeof(buffer));

	live.scene = *blank;
	live.seen = *blank;
	live.stale = true;
	stop_set_idle_task(&live.idle_task);
	return NULL;
}

void live_update(const struct scene *scene)
{
	live.scene = *scene;
	live.updated = true;
	live.stale = true;
}

static bool is_blank(const struct textlcd_snapshot *screen)
{
	for (unsigned int cell = 0; cell < screen->rows * screen->cols; cell++)
		if (screen->codes[cell] != ' ')
			return false;
	return true;
}

/*
 * A clock that is stopped, or a notice, wipes its text on its way out, but that text is what the
 * user came for. Any other blank screen is the command's result.
 */
void live_settle(bool was_covered)
{
	stop_set_idle_task(NULL);
	if (!was_covered && !stop_requested())
		return;
	if (is_blank(&live.scene.screen) && !is_blank(&live.seen.screen))
		live_update(&live.seen);
}
