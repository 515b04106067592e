/* SPDX-License-Identifier: GPL-2.0 */
/* An input device with every key, a wheel and Num Lock, through uinput. */
#ifndef LIB_KEYPAD_H
#define LIB_KEYPAD_H

#include <linux/input.h>

#include "tool.h"

/* Makes @link lead to its node. Return: a descriptor, whose closing unplugs it. */
int keypad_plug(const char *link);

void keypad_send(int keypad, int type, int code, int value);

/* Down, one of the kernel's own repeats, and up */
void keypad_press(int keypad, int code);

/* Waits until the job has that many input devices open. */
void await_devices(struct job job, int count);

#endif /* LIB_KEYPAD_H */
