/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The processes that cover a display's screen.
 */
#ifndef LCDCTL_COVER_OWNERS_H
#define LCDCTL_COVER_OWNERS_H

#include "portable.h"

/**
 * struct cover_owner - the process that has put a cover up
 * @pid: its id, or 0 if it has ended or cannot be seen from here
 * @stopped: a signal or a debugger has stopped it
 * @name: its id and the start of its command, fit for a terminal
 */
struct cover_owner {
	int pid;
	bool stopped;
	char name[96];
};

/* Return: how many covers the display with @index has. @owners gets the newest first. */
size_t cover_owners(unsigned int index, struct cover_owner owners[TEXTLCD_MAX_COVERS]);

#endif /* LCDCTL_COVER_OWNERS_H */
