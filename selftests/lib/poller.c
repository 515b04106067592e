// SPDX-License-Identifier: GPL-2.0
#include <poll.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "poller.h"
#include "system.h"

/* At its time-out poll() looks once more, and so reports an event that woke nobody. */
static int sleep_in_poll(int fd)
{
	struct pollfd file = { .fd = dup2(fd, STDIN_FILENO), .events = POLLIN };
	unsigned int ms = patience_ms(5000);
	__u64 end = now_ns() + 1000000ULL * ms;

	closefrom(STDERR_FILENO + 1);
	poll(&file, 1, ms);
	return now_ns() < end ? file.revents : 0;
}

pid_t poller_start(int fd)
{
	pid_t poller = fork();

	if (poller < 0)
		fail_test("fork(): %m");
	if (!poller)
		_exit(sleep_in_poll(fd));

	for (;; sleep_ms(1)) {
		char state = strrchr(read_file(text("/proc/%d/stat", poller)), ')')[2];

		if (state == 'S')
			return poller;
		if (state == 'Z')
			fail_test("poll() did not sleep, but gave %#x", poller_finish(poller));
	}
}

int poller_finish(pid_t poller)
{
	int status;

	return waitpid(poller, &status, 0) == poller && WIFEXITED(status) ? WEXITSTATUS(status) : 0;
}
