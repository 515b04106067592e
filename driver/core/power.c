// SPDX-License-Identifier: GPL-2.0
/*
 * The first and the last thing on the glass, and the dark in between.
 */
#include <linux/pm.h>
#include <linux/poll.h>
#include <linux/reboot.h>

#include "core.h"

static void print(struct textlcd_screen *screen, const char *text)
{
	struct textlcd_parser parser = {};

	textlcd_parser_feed(&parser, screen, text, strlen(text));
	textlcd_decoder_finish(&parser.decoder, screen);
}

static void greet(struct textlcd *lcd)
{
	const struct textlcd_panel *panel = &lcd->panel;
	struct textlcd_screen *screen = &lcd->screen;
	char text[32];

	snprintf(text, sizeof(text), "%s%c%ux%u", dev_name(&lcd->dev),
		 panel->rows > 1 ? '\n' : ' ', panel->cols, panel->rows);

	screen->switches = TEXTLCD_SWITCH_UTF8;
	print(screen, text);
	screen->switches = screen->default_switches;
	textlcd_screen_home(screen);
	screen->greeting = true;
}

/* Return: the state before. The worker has stopped, and the caller has its place. */
static enum textlcd_state halt_worker(struct textlcd *lcd, enum textlcd_state state)
{
	enum textlcd_state before;

	mutex_lock(&lcd->lock);
	before = lcd->state;
	if (before != TEXTLCD_GONE)
		WRITE_ONCE(lcd->state, state);
	mutex_unlock(&lcd->lock);

	wake_up_all(&lcd->painted);
	wake_up_all(&lcd->changed);
	cancel_delayed_work_sync(&lcd->work);
	return before;
}

/* Nothing is left to report an error to, nor to try again. */
static void paint_last(struct textlcd *lcd, bool dark)
{
	struct textlcd_frame frame;

	guard(mutex)(&lcd->bus_lock);

	scoped_guard(mutex, &lcd->lock) {
		textlcd_frame_update(&lcd->frame, &lcd->screen);
		frame = lcd->frame;
	}
	if (dark) {
		frame.look.display_on = false;
		frame.look.brightness = 0;
	}
	textlcd_paint_now(lcd, &frame, TEXTLCD_PAINT_CHANGES);
}

static void say_farewell(struct textlcd *lcd)
{
	if (halt_worker(lcd, TEXTLCD_GONE) != TEXTLCD_RUNNING)
		return;

	scoped_guard(mutex, &lcd->lock) {
		textlcd_screen_reset(&lcd->screen);
		lcd->screen.backlight_on = lcd->shutdown_message[0];
		print(&lcd->screen, lcd->shutdown_message);
	}
	paint_last(lcd, false);
}

/* Reboot notifiers run while every bus still works, and reach the line discipline too. */
static int textlcd_reboot(struct notifier_block *block, unsigned long action, void *data)
{
	say_farewell(container_of(block, struct textlcd, reboot));
	return NOTIFY_DONE;
}

static void run(struct textlcd *lcd)
{
	WRITE_ONCE(lcd->state, TEXTLCD_RUNNING);
	lcd->light.last_use = textlcd_now();
	textlcd_order_paint(lcd, TEXTLCD_PAINT_START);
}

/* Before the node appears */
void textlcd_prepare(struct textlcd *lcd)
{
	guard(mutex)(&lcd->lock);
	greet(lcd);
	textlcd_commit(lcd);
}

void textlcd_start(struct textlcd *lcd)
{
	scoped_guard(mutex, &lcd->lock)
		run(lcd);

	lcd->reboot.notifier_call = textlcd_reboot;
	register_reboot_notifier(&lcd->reboot);
}

/* Afterwards nothing touches the bus. */
void textlcd_stop(struct textlcd *lcd)
{
	unregister_reboot_notifier(&lcd->reboot);
	say_farewell(lcd);
}

static int textlcd_suspend(struct device *dev)
{
	struct textlcd *lcd = to_textlcd(dev);

	if (halt_worker(lcd, TEXTLCD_PAUSED) == TEXTLCD_RUNNING)
		paint_last(lcd, true);
	return 0;
}

/* The display may have been without power. */
static int textlcd_resume(struct device *dev)
{
	struct textlcd *lcd = to_textlcd(dev);

	guard(mutex)(&lcd->lock);
	if (lcd->state == TEXTLCD_PAUSED)
		run(lcd);
	return 0;
}

DEFINE_SIMPLE_DEV_PM_OPS(textlcd_pm_ops, textlcd_suspend, textlcd_resume);
