/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Other lines for the same pins, address or port, such as the stock overlay's. Those lines are
 * commented out for as long as setup's display is there.
 */
#ifndef LCDCTL_CLASHES_H
#define LCDCTL_CLASHES_H

#include "block.h"
#include "lib/spec/spec.h"

/* Comments out the overlays that clash with @spec, which is to be the block's display. */
void clashes_comment_out(const struct config *config, const struct block *block,
			 const struct spec *spec);

/* Brings back those lines of the file @path and its includes. A NULL @label stands for all. */
void clashes_restore(const char *path, const char *label, say_fn say);

#endif /* LCDCTL_CLASHES_H */
