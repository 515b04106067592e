/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Puts a line together from output that was meant for a terminal. Its colours
 * and other sequences are dropped. One that is malformed stays as text, and so
 * do the display's own, which start with ESC[L.
 */
#ifndef LCDCTL_TELETYPE_H
#define LCDCTL_TELETYPE_H

#include "line.h"

/* What a character asks for, beyond the line */
enum motion { MOTION_NONE, MOTION_RETURN, MOTION_UP };

/**
 * struct teletype - a line in the making
 * @live: moves to the left and up count, as progress reports use them
 * @sequence: how many characters at the end of @line are an unfinished sequence
 * @back: how far before the end of the text the next character goes
 * @line: the line
 */
struct teletype {
	bool live;
	unsigned int sequence;
	unsigned int back;
	struct line line;
};

enum motion teletype_put(struct teletype *teletype, u32 ch);

/* Starts a new line. */
void teletype_clear(struct teletype *teletype);

#endif /* LCDCTL_TELETYPE_H */
