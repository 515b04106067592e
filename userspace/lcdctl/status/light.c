// SPDX-License-Identifier: GPL-2.0

#include <stdlib.h>

#include "base/file.h"
#include "display/nodes.h"
#include "light.h"

void light_wake(struct light *light, struct display *display, u64 now)
{
	if (!(display->info.caps & TEXTLCD_CAP_BACKLIGHT))
		return;

	/* Setting the same level wakes one that the driver has put out. */
	light->level = display_get(display, TEXTLCD_IOC_GET_BACKLIGHT) ?: light->resting;
	display_set(display, TEXTLCD_IOC_SET_BACKLIGHT, light->level);
	light->resting = 0;
	light->used = now;
}

/* The values' words, and all that other programs show */
static u32 gist_of(const struct field *field, const struct values *values)
{
	struct textlcd_snapshot screen;
	u32 gist = values_gist(values);

	display_control(field->display, TEXTLCD_IOC_GET_SNAPSHOT, &screen);
	for (unsigned int i = 0; i < screen.rows * screen.cols; i++)
		if (i / screen.cols - field->row >= field->height ||
		    i % screen.cols - field->col >= field->width)
			gist = gist_add(gist, screen.cells[i]);
	return gist;
}

static u64 timeout_of(const struct display *display)
{
	if (!display_has_node(display) || !(display->info.caps & TEXTLCD_CAP_BACKLIGHT))
		return 0;
	return atol(file_line(SYSFS_DISPLAY "/backlight_timeout_ms", display->info.index));
}

u64 light_update(struct light *light, const struct field *field, const struct values *values,
		 u64 now)
{
	struct display *display = field->display;
	u64 timeout = timeout_of(display);
	u32 gist;

	if (!timeout) {
		if (light->resting)
			light_wake(light, display, now);
		light->used = now;
		return NEVER;
	}

	gist = gist_of(field, values);
	if (gist != light->gist || display_get(display, TEXTLCD_IOC_GET_BACKLIGHT) != light->level)
		light_wake(light, display, now);
	light->gist = gist;

	if (light->level && now >= light->used + timeout) {
		display_set(display, TEXTLCD_IOC_SET_BACKLIGHT, 0);
		light->resting = light->level;
		light->level = 0;
	}
	return light->level ? light->used + timeout : NEVER;
}
