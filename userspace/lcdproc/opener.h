/* SPDX-License-Identifier: GPL-2.0 */
/*
 * LCDd loads its drivers as root and then becomes another user, who cannot open
 * the new node of a display that comes back. So a child keeps that right, and
 * gives up the capabilities that it does not need for it. The child opens one path,
 * hands the file over only if it is a display, and ends with LCDd.
 *
 * At SIGHUP, LCDd closes its drivers and loads them again as that other user. So
 * openers are never stopped, and the plug-in is linked to stay in memory with them.
 */
#ifndef OPENER_H
#define OPENER_H

struct opener {
	struct opener *next;
	int socket;
	char path[];
};

/* Return: the opener for @path, which starts if there is none yet; or NULL, with errno set. */
struct opener *opener_for(const char *path);
/* Return: a descriptor, or a negative errno; ENOTTY if the path is not a display. */
int opener_open(struct opener *opener);

#endif /* OPENER_H */
