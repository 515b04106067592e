// SPDX-License-Identifier: GPL-2.0

#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "cover.h"
#include "lib/base/stop.h"
#include "lib/base/utf8.h"

/**
 * struct look - all that lcdctl sets on a cover
 * @screen: the text and the glyphs
 * @level: of the light
 * @color: of the light
 */
struct look {
	struct textlcd_snapshot screen;
	u32 level;
	u32 color;
};

static struct display *covered;
static struct keys *cover_keys;
static long long end = LLONG_MAX;
static struct idle_task idle_task;

static void save(struct display *display, struct look *look)
{
	check_problem(display_control(display, TEXTLCD_IOC_GET_SNAPSHOT, &look->screen));
	if (display->info.caps & TEXTLCD_CAP_BACKLIGHT)
		look->level = get_value(display, TEXTLCD_IOC_GET_BACKLIGHT);
	if (display->info.caps & TEXTLCD_CAP_COLOR)
		look->color = get_value(display, TEXTLCD_IOC_GET_COLOR);
}

static void restore(struct display *display, const struct look *look)
{
	const struct textlcd_snapshot *screen = &look->screen;
	char text[TEXTLCD_ATOMIC_WRITE], *at = text;

	if (display->info.caps & TEXTLCD_CAP_BACKLIGHT)
		check_problem(display_set(display, TEXTLCD_IOC_SET_BACKLIGHT, look->level));
	if (display->info.caps & TEXTLCD_CAP_COLOR)
		check_problem(display_set(display, TEXTLCD_IOC_SET_COLOR, look->color));
	check_problem(display_set(display, TEXTLCD_IOC_SET_DISPLAY,
				  !!(screen->flags & TEXTLCD_SNAPSHOT_DISPLAY_ON)));

	for (u32 slot = 0; slot < display->slots; slot++) {
		struct textlcd_glyph glyph = { .index = slot };

		memcpy(glyph.rows, screen->glyphs[slot], sizeof(glyph.rows));
		if (screen->user_glyphs & BIT(slot))
			check_problem(display_control(display, TEXTLCD_IOC_SET_GLYPH, &glyph));
	}

	for (u32 cell = 0; cell < screen->rows * screen->cols; cell++)
		at += sprintf(at, "\033[%u;%uH%s", cell / screen->cols + 1, cell % screen->cols + 1,
			      utf8_string(screen->cells[cell]));
	check_problem(display_write(display, text, at - text));
}

static int suspend_if_asked(void)
{
	struct display *display = covered;
	struct look look = {};
	sigset_t pending;

	sigpending(&pending);
	if (!display || !sigismember(&pending, SIGTSTP))
		return FOREVER;

	save(display, &look);
	if (cover_keys)
		keys_let_go(cover_keys);
	/* Taking the cover down lets the signal through, so the call returns only after SIGCONT. */
	cover_take_down(display);
	if (now_ms() < end) {
		cover_put_up(display);
		restore(display, &look);
	}
	return FOREVER;
}

/* A job in the background is also suspended when it uses the terminal. Blocking prevents that. */
static sigset_t mask_signals(int how)
{
	sigset_t signals;

	sigemptyset(&signals);
	sigaddset(&signals, SIGTSTP);
	sigaddset(&signals, SIGTTIN);
	sigaddset(&signals, SIGTTOU);
	sigprocmask(how, &signals, NULL);
	return signals;
}

static void catch_suspend(struct display *display)
{
	sigset_t signals = mask_signals(SIG_BLOCK);

	/* The descriptor only wakes the wait. Nothing reads it, so the signal stays pending. */
	sigdelset(&signals, SIGTTIN);
	sigdelset(&signals, SIGTTOU);
	idle_task = (struct idle_task){
		.run = suspend_if_asked,
		.fds = { signalfd(-1, &signals, SFD_CLOEXEC), -1 },
	};
	if (idle_task.fds[0] < 0)
		fail("cannot watch for signals: %s", strerror(errno));
	covered = display;
	stop_set_idle_task(&idle_task);
}

void cover_put_up(struct display *display)
{
	/* No other program shares a display that has no node. */
	if (display_has_node(display))
		catch_suspend(display);
	check_problem(display_cover(display, true));
}

void cover_take_down(struct display *display)
{
	check_problem(display_cover(display, false));
	if (display != covered)
		return;

	stop_set_idle_task(NULL);
	close(idle_task.fds[0]);
	idle_task.fds[0] = -1;
	covered = NULL;
	mask_signals(SIG_UNBLOCK);
}

void cover_end(struct display *display, bool by_key)
{
	cover_take_down(display);
	if (by_key)
		get_value(display, TEXTLCD_IOC_WAKE_LIGHT);
}

void cover_set_end(long long end_ms)
{
	end = end_ms;
}

void cover_has_keys(struct keys *keys)
{
	cover_keys = keys;
}
