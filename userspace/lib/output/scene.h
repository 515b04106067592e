/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The virtual display at one moment, drawn as well as a terminal's kind and size allow.
 *
 * The picture hangs below the line that has the cursor, and the cursor stays where it is. Typed
 * text and messages thus land above the picture. Nothing depends on where the last picture was,
 * which a resize can change, and no mode of the terminal stays changed between two pictures.
 */
#ifndef LCDCTL_SCENE_H
#define LCDCTL_SCENE_H

#include "picture.h"

/**
 * struct scene - what is to be seen
 * @screen: the glass
 * @paper: its colour
 * @ink: the colour of a dark dot
 * @caption: a line in ASCII to go below it
 */
struct scene {
	struct textlcd_snapshot screen;
	u32 paper;
	u32 ink;
	char caption[96];
};

/* Return: whether $TERM names a terminal that cannot move its cursor. */
bool terminal_is_dumb(void);

/* Prints the scene as text alone, for a dumb terminal. */
void scene_print(FILE *to, const struct scene *scene);

/* @to leads to the terminal @fd. After the @last picture, the cursor goes below it. */
void scene_draw(FILE *to, int fd, const struct scene *scene, bool last);

void scene_erase(FILE *to);

#endif /* LCDCTL_SCENE_H */
