// SPDX-License-Identifier: GPL-2.0
/*
 * Which changes count, which screen is on top, and when the light is on.
 */
#include <linux/pid.h>
#include <linux/poll.h>
#include <linux/sched.h>

#include "../protocol/clock.h"
#include "content.h"

/* As on mainline */
#define FLASH_NS	(4ULL * NSEC_PER_SEC)

void textlcd_content_init(struct textlcd_content *content, const struct textlcd_panel *panel,
			  const struct textlcd_settings *settings)
{
	struct textlcd_layer *shared = &content->shared;

	rt_mutex_init(&content->lock);
	init_waitqueue_head(&content->changed);
	INIT_LIST_HEAD(&content->layers);
	list_add(&shared->link, &content->layers);

	textlcd_screen_init(&shared->screen, panel, settings->charlcd ? 0 : TEXTLCD_SWITCHES);
	textlcd_screen_set_brightness(&shared->screen, settings->brightness);
	shared->screen.requests = 0;
	shared->light.timeout_ms = settings->backlight_ms;
	shared->version = ++content->versions;
	shared->shown_since = textlcd_now();
}

static void textlcd_content_announce(struct textlcd_content *content)
{
	wake_up_interruptible_poll(&content->changed, EPOLLIN | EPOLLRDNORM);
}

/* The ROM and the contrast belong to the module, so all layers have the same. */
static bool textlcd_content_spread(struct textlcd_content *content,
				   const struct textlcd_screen *screen)
{
	struct textlcd_layer *layer;
	bool changed = false;

	list_for_each_entry(layer, &content->layers, link) {
		if (layer->screen.rom == screen->rom && layer->screen.contrast == screen->contrast)
			continue;
		layer->screen.rom = screen->rom;
		layer->screen.contrast = screen->contrast;
		layer->version = ++content->versions;
		changed = true;
	}
	return changed;
}

/* Return: whether the top screen needs a paint, now that it has @changed from @before or not. */
static bool textlcd_content_follow(struct textlcd_content *content,
				   const struct textlcd_screen *before, bool changed)
{
	const struct textlcd_screen *screen = &textlcd_content_top(content)->screen;

	switch (textlcd_hold_follow(&content->hold, before, screen)) {
	case TEXTLCD_HOLD_NONE:
		return changed;
	case TEXTLCD_HOLD_BEGINS:
		textlcd_frame_update(&content->frame, before);
		return true;
	case TEXTLCD_HOLD_GOES_ON:
		return false;
	default:
		return true;
	}
}

bool textlcd_content_commit(struct textlcd_content *content, struct textlcd_layer *layer,
			    const struct textlcd_screen *before, bool quiet)
{
	bool changed = !textlcd_screen_looks_same(before, &layer->screen);
	u8 requests = layer->screen.requests;
	bool paint = requests & ~TEXTLCD_REQUESTS_TO_WAIT;

	lockdep_assert_held(&content->lock);

	if (requests & TEXTLCD_REQUEST_FLASH)
		layer->light.flash_end = textlcd_now() + FLASH_NS;
	if ((changed && !quiet) || requests & TEXTLCD_REQUEST_LIGHT) {
		if (layer->shown_since && textlcd_light_has_timed_out(layer))
			layer->shown_since = textlcd_now();
		layer->light.last_use = textlcd_now();
	}
	if (changed) {
		layer->version = ++content->versions;
		paint |= textlcd_content_spread(content, &layer->screen);
		textlcd_content_announce(content);
	}
	if (layer == textlcd_content_top(content))
		paint |= textlcd_content_follow(content, before, changed);

	layer->screen.requests = 0;
	return paint;
}

/* Follows a change of the layer on top, which was @before. */
static void textlcd_content_restack(struct textlcd_content *content, struct textlcd_layer *before)
{
	before->shown_since = 0;
	textlcd_content_top(content)->shown_since = textlcd_now();
	wake_up_interruptible_poll(&content->changed, EPOLLPRI);
}

/* A new cover is blank as after a clear, and so waits for its text in the same way. */
int textlcd_content_cover(struct textlcd_content *content, struct textlcd_layer *cover)
{
	struct textlcd_layer *below = textlcd_content_top(content);

	if (content->covers == TEXTLCD_MAX_COVERS)
		return -EBUSY;

	content->covers++;
	cover->owner = get_task_pid(current, PIDTYPE_TGID);
	list_add(&cover->link, &content->layers);
	textlcd_screen_init_cover(&cover->screen, &content->shared.screen);
	cover->version = ++content->versions;
	textlcd_content_follow(content, &below->screen, true);
	cover->screen.requests = 0;
	textlcd_content_restack(content, below);
	textlcd_content_announce(content);
	return 0;
}

void textlcd_content_uncover(struct textlcd_content *content, struct textlcd_layer *cover)
{
	bool on_top = cover == textlcd_content_top(content);

	list_del(&cover->link);
	if (on_top) {
		textlcd_hold_lift(&content->hold);
		textlcd_content_restack(content, cover);
	}
	put_pid(cover->owner);
	content->covers--;
	textlcd_content_announce(content);
}

/* Return: when the light goes out, which may be in the past. */
static u64 textlcd_light_end(const struct textlcd_layer *layer)
{
	const struct textlcd_light *light = &layer->light;

	if (!layer->screen.panel->max_brightness || light->blanked)
		return 0;
	if (!layer->screen.backlight_on)
		return light->flash_end;
	if (!light->timeout_ms)
		return U64_MAX;
	return max(light->flash_end, light->last_use + (u64)light->timeout_ms * NSEC_PER_MSEC);
}

bool textlcd_light_has_timed_out(const struct textlcd_layer *layer)
{
	u64 end = textlcd_light_end(layer);

	return layer->screen.backlight_on && end && end <= textlcd_now();
}

u32 textlcd_content_level(const struct textlcd_content *content, u64 now)
{
	const struct textlcd_layer *top = textlcd_content_top(content);

	return now < textlcd_light_end(top) ? top->screen.brightness : 0;
}

u64 textlcd_content_frame(struct textlcd_content *content, u64 now, struct textlcd_frame *frame)
{
	const struct textlcd_layer *top = textlcd_content_top(content);
	u64 due = content->hold.until;

	if (due <= now) {
		textlcd_hold_lift(&content->hold);
		textlcd_frame_update(&content->frame, &top->screen);
		due = U64_MAX;
	}

	*frame = content->frame;
	frame->look.brightness = textlcd_content_level(content, now);
	return frame->look.brightness ? min(due, textlcd_light_end(top)) : due;
}
