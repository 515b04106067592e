/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What a display should show at any moment: the top one of its screens, and the light on it.
 */
#ifndef TEXTLCD_CONTENT_H
#define TEXTLCD_CONTENT_H

#include <linux/cleanup.h>
#include <linux/list.h>
#include <linux/rtmutex.h>
#include <linux/wait.h>

#include "bus.h"
#include "hold.h"

/**
 * struct textlcd_light - what decides the backlight's level, beside the screen
 * @timeout_ms: the idle time until it goes out, or 0
 * @last_use: when the idle time began
 * @flash_end: until when it is lit regardless
 * @blanked: through the backlight device's bl_power
 */
struct textlcd_light {
	u32 timeout_ms;
	u64 last_use;
	u64 flash_end;
	bool blanked;
};

/**
 * struct textlcd_layer - the shared screen, or a cover
 * @link: in the content's list
 * @screen: the screen
 * @light: its backlight
 * @version: names what it shows now; no other layer of the display has had that number
 * @shown_since: when it came on top, or its light last woke after a time-out; 0 while hidden
 * @owner: for a cover, the process that asked for it
 */
struct textlcd_layer {
	struct list_head link;
	struct textlcd_screen screen;
	struct textlcd_light light;
	unsigned long version;
	u64 shown_since;
	struct pid *owner;
};

/**
 * struct textlcd_content - what writers change, and readers and the worker see
 * @lock: protects all of a display but its glass, and is never held across the bus.
 *	  A writer that holds the worker up inherits its priority.
 * @gone: the display takes no more changes
 * @shared: the screen of all who have no cover
 * @layers: the covers, newest first, and then @shared
 * @covers: how many there are
 * @hold: keeps the top screen off the glass while it is half drawn
 * @frame: that of the last paint, so that characters keep their slots; or the one that is held
 * @versions: counts the changes that show
 * @changed: woken by those, and when the display goes
 */
struct textlcd_content {
	struct rt_mutex lock;
	bool gone;
	struct textlcd_layer shared;
	struct list_head layers;
	unsigned int covers;
	struct textlcd_hold hold;
	struct textlcd_frame frame;
	unsigned long versions;
	wait_queue_head_t changed;
};

DEFINE_GUARD(textlcd_content, struct textlcd_content *, rt_mutex_lock(&_T->lock),
	     rt_mutex_unlock(&_T->lock))

void textlcd_content_init(struct textlcd_content *content, const struct textlcd_panel *panel,
			  const struct textlcd_settings *settings);

/* The rest need the lock. */

static inline struct textlcd_layer *textlcd_content_top(const struct textlcd_content *content)
{
	return list_first_entry(&content->layers, struct textlcd_layer, link);
}

/*
 * Follows a change of @layer's screen from @before. A @quiet change does not wake the light.
 * Return: whether it needs a paint.
 */
bool textlcd_content_commit(struct textlcd_content *content, struct textlcd_layer *layer,
			    const struct textlcd_screen *before, bool quiet);
/* Puts the zeroed @cover on top. Return: 0 or -EBUSY. This and the next need a paint. */
int textlcd_content_cover(struct textlcd_content *content, struct textlcd_layer *cover);
void textlcd_content_uncover(struct textlcd_content *content, struct textlcd_layer *cover);
/* Return: whether the time-out, and nothing else, has put @layer's light out. */
bool textlcd_light_has_timed_out(const struct textlcd_layer *layer);
/* The backlight's level at @now */
u32 textlcd_content_level(const struct textlcd_content *content, u64 now);
/* Fills in @frame for @now. Return: when it will change by itself, or U64_MAX. */
u64 textlcd_content_frame(struct textlcd_content *content, u64 now, struct textlcd_frame *frame);

#endif /* TEXTLCD_CONTENT_H */
