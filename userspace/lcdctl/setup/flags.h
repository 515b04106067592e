/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Setup's own flags, and what all the flags together have answered before the first question.
 */
#ifndef LCDCTL_SETUP_FLAGS_H
#define LCDCTL_SETUP_FLAGS_H

#include "lcdctl/cli/flags.h"

extern struct opt setup_type, setup_cs, setup_contrast, setup_label, setup_status;
extern struct opt setup_dry_run, setup_undo;

/* Ends the program if the flags are wrong whatever the display is. */
void flags_check(void);

/* Return: the type that the flags name, or leave no doubt about; or NULL. */
const struct entry *flags_type(void);

/* Ends the program if a flag is for another type. */
void flags_check_suit(const struct entry *type);

/* Return: a display of that type with the settings that the flags give, but without its place. */
struct spec flags_spec(const struct entry *type);

#endif /* LCDCTL_SETUP_FLAGS_H */
