// SPDX-License-Identifier: GPL-2.0
/*
 * The first and last text, and starting and stopping the worker: at probe and removal,
 * suspend and reboot.
 */
#include <linux/reboot.h>
#include <linux/slab.h>

#include "core.h"

static noinline_for_stack void textlcd_print(struct textlcd_screen *screen, const char *text)
{
	struct textlcd_parser parser = {};

	textlcd_parser_feed(&parser, screen, text, strlen(text));
}

int textlcd_set_message(struct textlcd *lcd, enum textlcd_message which, const char *text,
			size_t length)
{
	const char *message = length ? kmemdup_nul(text, length, GFP_KERNEL) : NULL;

	if (length && !message)
		return -ENOMEM;

	scoped_guard(textlcd_content, &lcd->content)
		swap(message, lcd->power.messages[which]);
	kfree(message);
	return 0;
}

/* The greeting is drawn on a screen of its own, so that no escape in it outlasts it. */
void textlcd_greet(struct textlcd *lcd)
{
	const char *message = lcd->power.messages[TEXTLCD_BOOT_MESSAGE];
	struct textlcd_screen *screen = &lcd->content.shared.screen;
	const struct textlcd_panel *panel = &lcd->panel;
	const char *gap = panel->rows > 1 ? "\n" : " ";
	struct textlcd_screen draft;
	char size[24];

	if (message) {
		textlcd_screen_init(&draft, panel, screen->default_switches);
		textlcd_print(&draft, message);
	} else {
		textlcd_screen_init(&draft, panel, TEXTLCD_SWITCH_UTF8);
		if (*lcd->info.label) {
			textlcd_print(&draft, lcd->info.label);
			textlcd_print(&draft, gap);
			gap = " ";
		}
		snprintf(size, sizeof(size), "%s%ux%u", gap, panel->cols, panel->rows);
		textlcd_print(&draft, dev_name(&lcd->dev));
		textlcd_print(&draft, size);
	}
	textlcd_screen_greet(screen, &draft);
}

static void textlcd_print_farewell(const struct textlcd_power *power, struct textlcd_screen *screen)
{
	const char *message = power->messages[TEXTLCD_SHUTDOWN_MESSAGE];

	if (power->halting && power->messages[TEXTLCD_HALT_MESSAGE])
		message = power->messages[TEXTLCD_HALT_MESSAGE];

	textlcd_screen_reset(screen);
	screen->backlight_on = message;
	textlcd_print(screen, message ?: "");
}

/* For good, or before a sleep. Nothing is left to report an error to, nor to try again. */
static int textlcd_paint_last(void *data)
{
	struct textlcd *lcd = data;
	struct textlcd_content *content = &lcd->content;
	struct textlcd_frame frame;

	scoped_guard(textlcd_content, content) {
		if (content->gone)
			textlcd_print_farewell(&lcd->power, &content->shared.screen);
		textlcd_hold_lift(&content->hold);
		textlcd_frame_update(&content->frame, &content->shared.screen);
		frame = content->frame;
		if (!content->gone) {
			frame.look.display_on = false;
			frame.look.brightness = 0;
		}
	}
	return textlcd_glass_paint(&lcd->glass, &frame, TEXTLCD_PAINT_CHANGES);
}

static void textlcd_end(struct textlcd *lcd, bool halting)
{
	scoped_guard(textlcd_content, &lcd->content) {
		WRITE_ONCE(lcd->content.gone, true);
		lcd->power.halting = halting;
	}
	wake_up_all(&lcd->content.changed);
	wake_up_all(&lcd->worker.painted);
	textlcd_worker_stop(&lcd->worker, textlcd_paint_last, lcd);
}

/* Reboot notifiers run while every bus still works, and reach the line discipline too. */
static int textlcd_reboot(struct notifier_block *block, unsigned long action, void *data)
{
	textlcd_end(container_of(block, struct textlcd, power.reboot),
		    action == SYS_HALT || action == SYS_POWER_OFF);
	return NOTIFY_DONE;
}

/* The display may have been without power. */
static int textlcd_resume(struct device *dev)
{
	struct textlcd *lcd = to_textlcd(dev);

	guard(textlcd_content)(&lcd->content);
	if (!lcd->content.gone) {
		lcd->content.shared.light.last_use = textlcd_now();
		textlcd_worker_start(&lcd->worker);
	}
	return 0;
}

static int textlcd_suspend(struct device *dev)
{
	struct textlcd *lcd = to_textlcd(dev);

	textlcd_worker_stop(&lcd->worker, textlcd_paint_last, lcd);
	return 0;
}

DEFINE_SIMPLE_DEV_PM_OPS(textlcd_pm_ops, textlcd_suspend, textlcd_resume);

void textlcd_start(struct textlcd *lcd)
{
	textlcd_resume(&lcd->dev);
	lcd->power.reboot.notifier_call = textlcd_reboot;
	register_reboot_notifier(&lcd->power.reboot);
}

void textlcd_stop(struct textlcd *lcd)
{
	unregister_reboot_notifier(&lcd->power.reboot);
	textlcd_end(lcd, false);
}
