/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Direct mode: the driver's portable layers, inside this program. The glass is
 * first touched when there is something to paint, and starts blank.
 */
#ifndef LCDCTL_DIRECT_H
#define LCDCTL_DIRECT_H

#include "display.h"
#include "paint/painter.h"
#include "protocol/link.h"
#include "screen/parser.h"

/**
 * struct direct - the first member of each direct back end
 * @display: the handle
 * @panel: the module
 * @bus: for &struct textlcd_info
 * @screen: what it should show
 * @below: while @is_covered, the screen to go back to
 * @is_covered: @screen is a cover
 * @parser: feeds @screen
 * @frame: @screen in ROM codes
 * @painter: takes @frame to the glass
 */
struct direct {
	struct display display;
	struct textlcd_panel panel;
	const char *bus;
	struct textlcd_screen screen;
	struct textlcd_screen below;
	bool is_covered;
	struct textlcd_parser parser;
	struct textlcd_frame frame;
	struct textlcd_painter painter;
};

static inline struct direct *to_direct(struct display *display)
{
	return container_of(display, struct direct, display);
}

/* The caller has filled in @direct->panel. */
struct display *direct_init(struct direct *direct, struct textlcd_protocol *protocol);

/* For &struct display_ops */
int direct_write(struct display *display, const char *bytes, size_t length);
int direct_control(struct display *display, unsigned int request, void *arg);
int direct_sync(struct display *display);

#endif /* LCDCTL_DIRECT_H */
