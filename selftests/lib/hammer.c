// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "hammer.h"
#include "ioctls.h"
#include "system.h"

#define MAX_PAUSE_US	150000

/* Each returns a negative number if its call fails. */
static int hammer_write(int fd, int index, __u64 *seed)
{
	/* It ends in half a character, which arms a timer. */
	if (dprintf(fd, "\033[L*Žluťoučký %u\n\303", random_below(seed, 1000)) < 0)
		return -1;
	return random_below(seed, 4) ? 0 : fsync(fd);
}

static int hammer_read(int fd, int index, __u64 *seed)
{
	struct pollfd watch = { .fd = fd, .events = POLLIN };
	char screen[1024];

	return poll(&watch, 1, 100) < 0 ? -1 : pread(fd, screen, sizeof(screen), 0);
}

static int hammer_ioctl(int fd, int index, __u64 *seed)
{
	const struct request *request = &requests[random_below(seed, REQUESTS)];
	union argument arg = { .largest = {} };

	arg.first = request->first;
	return ioctl(fd, request->number, &arg) && errno != EOPNOTSUPP ? -1 : 0;
}

static int hammer_sysfs(int fd, int index, __u64 *seed)
{
	static const struct {
		const char *path;
		const char *value;
	} files[] = {
		{ "/sys/class/textlcd/lcd%d/label", "busy" },
		{ "/sys/class/textlcd/lcd%d/repair_interval_ms", "100" },
		{ "/sys/class/textlcd/lcd%d/backlight_timeout_ms", "10" },
		{ "/sys/class/textlcd/lcd%d/boot_message", "wait" },
		{ "/sys/class/textlcd/lcd%d/shutdown_message", "bye" },
		{ "/sys/class/backlight/lcd%d-backlight/brightness", "1" },
	};
	unsigned int i = random_below(seed, sizeof(files) / sizeof(*files));
	char *path = text(files[i].path, index);
	int file = open(path, O_WRONLY), result;

	free(path);
	if (file < 0)
		return -1;
	result = dprintf(file, "%s", files[i].value);
	close(file);
	return result;
}

/* A hang-up is a bus error, and a wait can run out on a machine that is this busy. */
static bool is_explained(int err)
{
	return err == ENODEV || err == ENOENT || err == ENXIO || err == EIO || err == ETIMEDOUT;
}

static void use_node(struct hammers *hammers, int (*blow)(int, int, __u64 *), __u64 *seed)
{
	int index = hammers->index;
	char *path = text("/dev/lcd%d", index);
	int fd = open(path, O_RDWR), result = fd;

	free(path);
	while (result >= 0 && !hammers->stop && random_below(seed, 16)) {
		result = blow(fd, index, seed);
		hammers->served += result >= 0;
		if (result >= 0 && random_below(seed, 2))
			sleep_us(random_below(seed, MAX_PAUSE_US));
	}
	if (result < 0 && !is_explained(errno))
		fail_test("a call on lcd%d gave: %m", index);
	hammers->cut_off += result < 0 && fd >= 0 && errno == ENODEV;
	close(fd);
}

struct hammers *hammers_start(unsigned int seed)
{
	static int (*const blows[HAMMERS])(int fd, int index, __u64 *seed) = {
		hammer_write, hammer_read, hammer_ioctl, hammer_sysfs,
	};
	struct hammers *hammers = mmap(NULL, sizeof(*hammers), PROT_READ | PROT_WRITE,
				       MAP_SHARED | MAP_ANONYMOUS, -1, 0);

	for (int i = 0; i < HAMMERS; i++) {
		__u64 state = HAMMERS * seed + i + 1;
		pid_t pid = fork();

		if (pid) {
			hammers->pid[i] = pid;
			continue;
		}
		/* The removal then goes first, and breaks into their calls. */
		setpriority(PRIO_PROCESS, 0, 19);
		while (!hammers->stop) {
			use_node(hammers, blows[i], &state);
			sleep_us(random_below(&state, MAX_PAUSE_US));
		}
		_exit(0);
	}
	return hammers;
}

bool hammers_stop(struct hammers *hammers)
{
	bool content = true;
	int status;

	hammers->stop = true;
	for (int i = 0; i < HAMMERS; i++)
		content &= waitpid(hammers->pid[i], &status, 0) > 0 && !status;
	return content;
}

bool on_debug_kernel(void)
{
	return !strcmp(getenv("KERNEL") ?: "", "debug");
}
