/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The bounds of a display's settings, which lcdctl checks too.
 */
#ifndef TEXTLCD_BOUNDS_H
#define TEXTLCD_BOUNDS_H

#define TEXTLCD_MESSAGE_SIZE	1024
/* Limits of the repair interval and the backlight's time-out; 0 switches either off. */
#define TEXTLCD_MIN_REPAIR_MS	100
#define TEXTLCD_MAX_DELAY_MS	(24 * 60 * 60 * 1000L)

#endif /* TEXTLCD_BOUNDS_H */
