// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/input-event-codes.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

#include "keyboard.h"

#define ESCAPE		0x1b
#define DELETE		0x7f
/* An escape is a key by itself if nothing follows it within this time. */
#define SEQUENCE_MS	50

static int terminal = -1;
static struct termios before, raw;
static bool taken;

/* The shell sets its own modes while a job is suspended, and does not put the job's back. */
static void resume(int number)
{
	int error = errno;

	if (taken && tcgetpgrp(terminal) == getpgrp())
		tcsetattr(terminal, TCSANOW, &raw);
	errno = error;
}

void keyboard_open(void)
{
	sigaction(SIGCONT, &(struct sigaction){ .sa_handler = resume, .sa_flags = SA_RESTART },
		  NULL);
	terminal = open("/dev/tty", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
}

bool keyboard_is_open(void)
{
	return terminal >= 0;
}

void keyboard_take(void)
{
	if (taken || terminal < 0 || tcgetpgrp(terminal) != getpgrp() ||
	    tcgetattr(terminal, &before))
		return;
	raw = before;
	raw.c_lflag &= ~(ICANON | ECHO);
	raw.c_cc[VMIN] = 1;
	tcflush(terminal, TCIFLUSH);
	taken = !tcsetattr(terminal, TCSANOW, &raw);
}

void keyboard_give_back(void)
{
	if (taken && tcgetpgrp(terminal) == getpgrp())
		tcsetattr(terminal, TCSANOW, &before);
	taken = false;
}

int keyboard_fd(void)
{
	return taken ? terminal : -1;
}

/* Return: the next byte, or -1. A terminal that has hung up is let go of. */
static int read_byte(int timeout_ms)
{
	struct pollfd waiting = { keyboard_fd(), POLLIN };
	unsigned char byte;

	if (!taken || poll(&waiting, 1, timeout_ms) <= 0)
		return -1;
	if (read(terminal, &byte, 1) == 1)
		return byte;
	taken = !(waiting.revents & (POLLHUP | POLLERR));
	return -1;
}

/* The arrows are ESC [ A to D, or ESC O A to D. Return: 0 for any other sequence. */
static unsigned int read_sequence(void)
{
	static const unsigned int arrows[] = { KEY_UP, KEY_DOWN, KEY_RIGHT, KEY_LEFT };
	int byte = read_byte(SEQUENCE_MS);

	if (byte != '[' && byte != 'O')
		return KEY_ESC;
	do
		byte = read_byte(SEQUENCE_MS);
	while (byte >= 0 && byte < '@');
	return byte >= 'A' && byte <= 'D' ? arrows[byte - 'A'] : 0;
}

/* The kernel numbers the keys along the rows of an American keyboard. */
static unsigned int code_of(int byte)
{
	static const char rows[] = "  1234567890-=\b\tqwertyuiop[]\n asdfghjkl;'` \\zxcvbnm,./";
	const char *key = strchr(rows, byte == DELETE ? '\b' : byte == '\r' ? '\n' : tolower(byte));

	if (byte == ' ')
		return KEY_SPACE;
	return key && byte ? key - rows : 0;
}

unsigned int keyboard_read(void)
{
	unsigned int code = 0;
	int byte;

	keyboard_take();
	while (!code && (byte = read_byte(0)) >= 0)
		code = byte == ESCAPE ? read_sequence() : code_of(byte);
	return code;
}
