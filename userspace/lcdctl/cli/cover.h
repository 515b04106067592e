/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A command's own screen, on top of the shared one. An error ends the program.
 *
 * After Ctrl-Z, a cover would hide the other programs' text for as long as its own program is
 * suspended. So the cover goes for that time, and then comes back as it was. All of that happens
 * within the waits of lib/base/stop.h.
 */
#ifndef LCDCTL_COVER_H
#define LCDCTL_COVER_H

#include "chosen.h"
#include "lib/keys/keys.h"

void cover_put_up(struct display *display);
void cover_take_down(struct display *display);

/* Takes the cover down. Someone who has pressed a key is there, so the light below wakes. */
void cover_end(struct display *display, bool by_key);

/* While the program is suspended, the screens below get these keys. */
void cover_has_keys(struct keys *keys);

/* From this time of now_ms() on, the cover does not come back, so the program must draw no more. */
void cover_set_end(long long end_ms);

#endif /* LCDCTL_COVER_H */
