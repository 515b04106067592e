/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The table of ioctls, and those of them that need nothing but a screen.
 */
#ifndef TEXTLCD_CONTROL_H
#define TEXTLCD_CONTROL_H

#include "../paint/frame.h"

/* What an ioctl does, whoever carries it out */
enum textlcd_control_kind {
	TEXTLCD_CONTROL_UNKNOWN,
	TEXTLCD_CONTROL_READS,
	TEXTLCD_CONTROL_SETS,	/* leaves the greeting, for contrast to be judged by */
	TEXTLCD_CONTROL_EDITS,	/* ends the greeting, and its writer's run of text */
	TEXTLCD_CONTROL_WAITS,	/* uses the bus, and returns when the glass has followed */
};

enum textlcd_control_kind textlcd_control_kind(unsigned int cmd);

/*
 * Carries out @cmd with @arg, which points to the ioctl's argument.
 * Return: 0, an error as the uapi header lists them, or -ENOTTY for any ioctl
 * that needs more: information, the snapshot, covers, and those that wait for the bus.
 */
int textlcd_control(struct textlcd_screen *screen, unsigned int cmd, void *arg);

/* Zeroes @info, and fills in what the panel knows. */
void textlcd_control_info(const struct textlcd_panel *panel, struct textlcd_info *info);

/* @frame must be up to date with @screen. */
void textlcd_control_snapshot(const struct textlcd_screen *screen,
			      const struct textlcd_frame *frame, struct textlcd_snapshot *snapshot);

#endif /* TEXTLCD_CONTROL_H */
