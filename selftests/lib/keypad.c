// SPDX-License-Identifier: GPL-2.0
#include <fcntl.h>
#include <linux/uinput.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "keypad.h"

int keypad_plug(const char *link)
{
	struct uinput_setup setup = { .name = "keys" };
	int keypad, failed;
	char name[32];

	if (!load_module("uinput") || !load_module("evdev"))
		skip_test("the kernel has no uinput or no evdev");
	keypad = open("/dev/uinput", O_WRONLY | O_CLOEXEC);
	failed = ioctl(keypad, UI_SET_EVBIT, EV_KEY) || ioctl(keypad, UI_SET_EVBIT, EV_REL) ||
		 ioctl(keypad, UI_SET_EVBIT, EV_LED) || ioctl(keypad, UI_SET_LEDBIT, LED_NUML) ||
		 ioctl(keypad, UI_SET_RELBIT, REL_X) ||
		 ioctl(keypad, UI_SET_RELBIT, REL_WHEEL_HI_RES);
	for (int code = 1; code < KEY_MAX; code++)
		failed |= ioctl(keypad, UI_SET_KEYBIT, code);
	if (failed || ioctl(keypad, UI_DEV_SETUP, &setup) || ioctl(keypad, UI_DEV_CREATE) ||
	    ioctl(keypad, UI_GET_SYSNAME(sizeof(name)), name) < 0)
		fail_test("uinput: %m");

	if (!succeeds("cd /sys/class/input/%s; mkdir -p $(dirname %s); ln -sf /dev/input/%s %s",
		      name, link, "$(echo event*)", link))
		fail_test("cannot plug the keypad in");
	return keypad;
}

void keypad_send(int keypad, int type, int code, int value)
{
	struct input_event events[] = { { .type = type, .code = code, .value = value }, {} };

	if (write(keypad, events, sizeof(events)) < 0)
		fail_test("uinput: %m");
}

void keypad_press(int keypad, int code)
{
	keypad_send(keypad, EV_KEY, code, 1);
	keypad_send(keypad, EV_KEY, code, 2);
	keypad_send(keypad, EV_KEY, code, 0);
}

void await_devices(struct job job, int count)
{
	for (unsigned int ms = 0; ms < PATIENCE_MS; ms += 100) {
		if (!run("test $(ls -l /proc/%d/fd | grep -c 'event[0-9]*$') = %d", job.pid,
			 count).status) {
			await_idle(job, -1);
			return;
		}
		sleep_ms(100);
	}
	fail_test("the job does not come to have %d input devices", count);
}
