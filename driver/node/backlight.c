// SPDX-License-Identifier: GPL-2.0
/*
 * The display's device in the backlight class.
 */
#include <linux/backlight.h>

#include "../compat.h"
#include "edit.h"

static int textlcd_bl_update_status(struct backlight_device *bd)
{
	struct textlcd *lcd = bl_get_data(bd);
	struct textlcd_content *content = &lcd->content;
	struct textlcd_screen before;

	guard(textlcd_content)(content);
	if (content->gone)
		return -ENODEV;

	before = content->shared.screen;
	content->shared.light.blanked = backlight_is_blank(bd);
	textlcd_screen_set_brightness(&content->shared.screen, READ_ONCE(bd->props.brightness));
	textlcd_commit(lcd, &content->shared, &before, false);
	textlcd_worker_order(&lcd->worker, TEXTLCD_PAINT_CHANGES);
	return 0;
}

static int textlcd_bl_get_brightness(struct backlight_device *bd)
{
	struct textlcd *lcd = bl_get_data(bd);

	guard(textlcd_content)(&lcd->content);
	return textlcd_content_level(&lcd->content, textlcd_now());
}

/* Otherwise the light would go out whenever HDMI blanks. */
static controls_device_result textlcd_bl_controls_device(struct backlight_device *bd,
							 struct controls_device_display *display)
{
	return false;
}

static const struct backlight_ops textlcd_bl_ops = {
	.update_status = textlcd_bl_update_status,
	.get_brightness = textlcd_bl_get_brightness,
	.controls_device = textlcd_bl_controls_device,
};

int textlcd_backlight_register(struct textlcd *lcd)
{
	struct backlight_properties props = {
		.type = BACKLIGHT_RAW,
		.scale = BACKLIGHT_SCALE_LINEAR,
		.brightness = textlcd_screen_brightness(&lcd->content.shared.screen),
		.max_brightness = lcd->panel.max_brightness,
	};
	struct backlight_device *bd;
	char name[32];

	if (!props.max_brightness)
		return 0;

	snprintf(name, sizeof(name), "%s-backlight", dev_name(&lcd->dev));
	bd = backlight_device_register(name, lcd->dev.parent, lcd, &textlcd_bl_ops, &props);
	if (IS_ERR(bd))
		return PTR_ERR(bd);

	guard(textlcd_content)(&lcd->content);
	lcd->backlight = bd;
	return 0;
}

/* The display is gone, so no change can reach the device any more. */
void textlcd_backlight_unregister(struct textlcd *lcd)
{
	backlight_device_unregister(lcd->backlight);
}
