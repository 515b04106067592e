// SPDX-License-Identifier: GPL-2.0
/*
 * The backlight's level over time, and its device in the backlight class.
 */
#include <linux/backlight.h>

#include "../compat.h"
#include "core.h"

static u64 idle_start(const struct textlcd_light *light)
{
	if (!light->timeout_ms)
		return TEXTLCD_NEVER;
	return light->last_use + (u64)light->timeout_ms * NSEC_PER_MSEC;
}

u32 textlcd_backlight_level(const struct textlcd *lcd, u64 now)
{
	const struct textlcd_light *light = &lcd->light;

	if (!lcd->panel.max_brightness || light->blanked)
		return 0;
	if (now < light->flash_end || (lcd->shown.backlight_on && now < idle_start(light)))
		return lcd->shown.brightness;
	return 0;
}

u64 textlcd_backlight_due(const struct textlcd *lcd, u64 now)
{
	u32 level = textlcd_backlight_level(lcd, now);

	if (level != lcd->job.brightness)
		return 0;
	if (!level)
		return TEXTLCD_NEVER;
	return max(lcd->light.flash_end, lcd->shown.backlight_on ? idle_start(&lcd->light) : 0);
}

static int textlcd_bl_update_status(struct backlight_device *bd)
{
	struct textlcd *lcd = bl_get_data(bd);

	guard(mutex)(&lcd->lock);
	if (lcd->state == TEXTLCD_GONE)
		return -ENODEV;

	lcd->light.blanked = backlight_is_blank(bd);
	textlcd_screen_set_brightness(&lcd->screen, bd->props.brightness);
	textlcd_commit(lcd);
	textlcd_order_paint(lcd, TEXTLCD_PAINT_CHANGES);
	return 0;
}

static int textlcd_bl_get_brightness(struct backlight_device *bd)
{
	struct textlcd *lcd = bl_get_data(bd);

	guard(mutex)(&lcd->lock);
	return textlcd_backlight_level(lcd, textlcd_now());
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

/* backlight_force_update() would take the level of an idle light for the setting. */
void textlcd_backlight_sync(struct textlcd *lcd)
{
	struct backlight_device *bd = lcd->light.device;

	if (!bd)
		return;

	guard(mutex)(&bd->ops_lock);
	guard(mutex)(&lcd->lock);
	bd->props.brightness = textlcd_screen_brightness(&lcd->screen);
}

int textlcd_backlight_register(struct textlcd *lcd)
{
	struct backlight_properties props = {
		.type = BACKLIGHT_RAW,
		.scale = BACKLIGHT_SCALE_LINEAR,
		.brightness = textlcd_screen_brightness(&lcd->screen),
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

	lcd->light.device = bd;
	return 0;
}

void textlcd_backlight_unregister(struct textlcd *lcd)
{
	backlight_device_unregister(lcd->light.device);
}
