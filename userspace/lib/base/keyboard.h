/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The terminal's keys, which stand in for the buttons of the virtual display. All but
 * keyboard_open() do nothing until that has succeeded.
 */
#ifndef LCDCTL_KEYBOARD_H
#define LCDCTL_KEYBOARD_H

#include <stdbool.h>

/* Opens the controlling terminal, since standard input may be in use. */
void keyboard_open(void);
bool keyboard_is_open(void);

/* In the foreground, this has keys come at once and without an echo. What was typed is dropped. */
void keyboard_take(void);

/* Undoes that. The program must call this before it ends or is suspended. */
void keyboard_give_back(void);

/* Return: the descriptor to poll(), or -1 unless the keys are taken. */
int keyboard_fd(void);

/* Does not wait. Return: the kernel's code of the next key, or 0 if there is none. */
unsigned int keyboard_read(void);

#endif /* LCDCTL_KEYBOARD_H */
