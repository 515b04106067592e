// SPDX-License-Identifier: GPL-2.0

#include <asm/ioctls.h>
#include <asm/termbits.h>
#include <fcntl.h>
#include <linux/major.h>
#include <linux/tty.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "lib/base/file.h"
#include "port.h"
#include "protocol/clock.h"

#define BITS_PER_FRAME	10
/* How long after its time on the wire a byte may still be waiting */
#define STALL_NS	(2 * (u64)NSEC_PER_SEC)

char *port_open(const char *path, int *fd)
{
	*fd = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
	if (*fd < 0)
		return explain_open(path, errno);
	if (!ioctl(*fd, TIOCGETD, &(int){ 0 }))
		return NULL;

	close(*fd);
	return format_string("%s is not a serial port\n%s", path,
			     "Give one such as /dev/serial0 or /dev/ttyUSB0.");
}

/* Only the class of ttys has a member "console". Pseudo-terminals are not in sysfs. */
bool is_serial_port(const struct stat *st)
{
	unsigned int high = major(st->st_rdev), low = minor(st->st_rdev);

	return S_ISCHR(st->st_mode) &&
	       (high == UNIX98_PTY_SLAVE_MAJOR ||
		file_exists("/sys/dev/char/%u:%u/subsystem/console", high, low));
}

bool port_is_console(dev_t device)
{
	FILE *consoles = fopen("/proc/consoles", "re");
	unsigned int major, minor;
	bool found = false;
	char line[128];

	while (consoles && !found && fgets(line, sizeof(line), consoles))
		found = sscanf(line, "%*[^)])%u:%u", &major, &minor) == 2 &&
			makedev(major, minor) == device;
	if (consoles)
		fclose(consoles);
	return found;
}

static char *lock_if_free(int fd, const char *path)
{
	struct textlcd_info info;
	int discipline = N_TTY;
	unsigned int device;

	/* TIOCGDEV sees through /dev/console and /dev/tty. */
	if (!ioctl(fd, TIOCGDEV, &device) && port_is_console(device))
		return format_string("%s is the kernel's console\n" PORT_CONSOLE_CURE, path);
	if (!ioctl(fd, TEXTLCD_IOC_GET_INFO, &info))
		return format_string("%s is attached as /dev/lcd%u\n"
				     "Use that, or run 'lcdctl detach %s' first.",
				     path, info.index, path);
	if (!ioctl(fd, TIOCGETD, &discipline) && discipline != N_TTY)
		return format_string("%s has the line discipline %d\nStop the program that set it.",
				     path, discipline);
	if (flock(fd, LOCK_EX | LOCK_NB))
		return format_string("%s is in use by another program\n"
				     "Stop it; 'fuser -v %s' names it.", path, path);
	return NULL;
}

char *port_claim(const char *path, int *fd)
{
	char *problem = port_open(path, fd);

	if (problem)
		return problem;
	problem = lock_if_free(*fd, path);
	if (problem)
		close(*fd);
	return problem;
}

/* termios2, because 14400 baud has no B constant. */
int port_set_baud(int fd, unsigned int baud)
{
	struct termios2 settings = {
		.c_cflag = BOTHER | CS8 | CREAD | CLOCAL,
		.c_ispeed = baud,
		.c_ospeed = baud,
		.c_cc[VMIN] = 1,
	};

	if (ioctl(fd, TCSETS2, &settings) || ioctl(fd, TCGETS2, &settings))
		return -errno;

	/* A UART that cannot make the rate takes another. Framing tolerates about 3% of error. */
	return abs((int)(settings.c_ospeed - baud)) > (int)baud / 33 ? -ERANGE : 0;
}

char *port_explain_baud(const char *path, unsigned int baud, int error)
{
	return format_string("%s cannot run at %u baud: %s\nTake another rate, or another adapter.",
			     path, baud,
			     error == -ERANGE ? "its UART has no such rate" : strerror(-error));
}

/* tcdrain() would wait for ever on a stalled port, and USB adapters hide their FIFO from it. */
int port_send(int fd, const void *bytes, size_t length)
{
	struct termios2 settings;
	ssize_t written;
	u64 byte_ns, done;
	int waiting;

	if (ioctl(fd, TCGETS2, &settings))
		return -errno;
	written = write(fd, bytes, length);
	if (written != (ssize_t)length)
		return written < 0 ? -errno : -ETIMEDOUT;

	byte_ns = (u64)NSEC_PER_SEC * BITS_PER_FRAME / (settings.c_ospeed ?: 1) + 1;
	done = textlcd_now() + length * byte_ns;
	textlcd_sleep_until(done);

	while (!ioctl(fd, TIOCOUTQ, &waiting)) {
		if (!waiting)
			return ioctl(fd, TCSBRK, 1) ? -errno : 0;
		if (textlcd_now() > done + STALL_NS) {
			ioctl(fd, TCFLSH, TCOFLUSH);
			return -ETIMEDOUT;
		}
		/* The count does not show how long to wait: a ttyACM gives 1280 for any. */
		textlcd_sleep_until(textlcd_now() + NSEC_PER_MSEC);
	}
	return -errno;
}
