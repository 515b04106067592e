// SPDX-License-Identifier: GPL-2.0

#include "direct.h"
#include "screen/control.h"

struct display *direct_init(struct direct *direct, struct textlcd_protocol *protocol)
{
	direct->display.fd = -1;
	textlcd_screen_init(&direct->screen, &direct->panel, TEXTLCD_SWITCHES);
	textlcd_painter_init(&direct->painter, protocol);
	return &direct->display;
}

int direct_write(struct display *display, const char *bytes, size_t length)
{
	struct direct *direct = to_direct(display);

	textlcd_parser_feed(&direct->parser, &direct->screen, bytes, length);
	return 0;
}

int direct_sync(struct display *display)
{
	struct direct *direct = to_direct(display);
	bool repair = direct->screen.requests & TEXTLCD_REQUEST_REPAIR;

	direct->screen.requests = 0;
	textlcd_frame_update(&direct->frame, &direct->screen);
	return textlcd_paint(&direct->painter, &direct->frame,
			     repair ? TEXTLCD_PAINT_REPAIR : TEXTLCD_PAINT_CHANGES);
}

/* This program is the only writer, so there is one cover at most. */
static int set_cover(struct direct *direct, u32 on)
{
	if (on > 1)
		return -EINVAL;
	if (on == direct->is_covered)
		return 0;

	if (on) {
		direct->below = direct->screen;
		textlcd_screen_init_cover(&direct->screen, &direct->below);
	} else {
		direct->screen = direct->below;
	}
	direct->is_covered = on;
	direct->parser = (struct textlcd_parser){};
	return 0;
}

int direct_control(struct display *display, unsigned int request, void *arg)
{
	struct direct *direct = to_direct(display);
	struct textlcd_info *info = arg;

	switch (request) {
	case TEXTLCD_IOC_GET_INFO:
		textlcd_control_info(&direct->panel, info);
		snprintf(info->bus, sizeof(info->bus), "%s", direct->bus);
		snprintf(info->port, sizeof(info->port), "%s", display->name);
		return 0;
	case TEXTLCD_IOC_GET_SNAPSHOT:
		textlcd_frame_update(&direct->frame, &direct->screen);
		textlcd_control_snapshot(&direct->screen, &direct->frame, arg);
		return 0;
	case TEXTLCD_IOC_WATCH_GLASS:
		return 0;
	case TEXTLCD_IOC_TEST_LINES:
		return -EOPNOTSUPP;
	case TEXTLCD_IOC_SET_COVER:
		return set_cover(direct, *(u32 *)arg);
	case TEXTLCD_IOC_REPAIR:
		direct->screen.requests |= TEXTLCD_REQUEST_REPAIR;
		return display->ops->sync(display);
	}
	return textlcd_control(&direct->screen, request, arg);
}
