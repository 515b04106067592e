/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Ctrl-Z on a program that has a cover. The cover would hide the other programs' text for as long
 * as its own is suspended, so it goes for that time, and then comes back as it was. All of that
 * happens within the waits of base/stop.h.
 */
#ifndef LCDCTL_SUSPEND_H
#define LCDCTL_SUSPEND_H

#include "lib/display/display.h"

/* display_cover() calls these. They do nothing for a display that no other program shares. */
void suspend_catch(struct display *display);
void suspend_release(struct display *display);

/* From this time of now_ms() on, the cover does not come back, so the program must draw no more. */
void suspend_set_end(long long end_ms);

#endif /* LCDCTL_SUSPEND_H */
