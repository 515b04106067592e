// SPDX-License-Identifier: GPL-2.0
/*
 * A serial port's speed and its waits. The functions at the top take the place of a port that
 * misses its speed or stalls, and of the clock.
 */

#include <asm/termbits.h>
#include <fcntl.h>
#include <sys/ioctl.h>

#include "lib/bus/port.h"
#include "lib/unit.h"
#include "protocol/clock.h"

static struct termios2 settings;
static int miss;
static u64 now, empty_at;
static unsigned long last_request;

u64 textlcd_now(void)
{
	return now;
}

void textlcd_sleep_until(u64 deadline)
{
	now = max(now, deadline);
}

int ioctl(int fd, unsigned long request, ...)
{
	va_list args;

	last_request = request;
	va_start(args, request);
	if (request == TCSETS2) {
		settings = *va_arg(args, struct termios2 *);
		settings.c_ospeed += miss;
	} else if (request == TCGETS2) {
		*va_arg(args, struct termios2 *) = settings;
	} else if (request == TIOCOUTQ) {
		*va_arg(args, int *) = now < empty_at;
	}
	va_end(args);
	return 0;
}

TEST(a_port_may_miss_its_speed_by_three_percent_either_way)
{
	for (miss = -10; miss <= 10; miss++)
		EXPECT_EQ(abs(miss) < 10 ? 0 : -ERANGE, port_set_baud(-1, 300));
	EXPECT_EQ(BOTHER | CS8 | CREAD | CLOCAL, settings.c_cflag);
	EXPECT_EQ(0, settings.c_iflag | settings.c_oflag | settings.c_lflag);
}

TEST(bytes_get_their_time_on_the_wire_and_two_seconds_more)
{
	/* When the port is empty and when the call returns, in ms, and its result */
	static const int cases[][3] = {
		{ 0, 25 }, { 30, 30 }, { 2025, 2025 }, { 9000, 2026, -ETIMEDOUT },
	};
	int fd = open("/dev/null", O_WRONLY);

	ASSERT_EQ(0, port_set_baud(fd, 1200));
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		now = 0;
		empty_at = (u64)cases[i][0] * NSEC_PER_MSEC;
		EXPECT_EQ(cases[i][2], port_send(fd, "abc", 3));
		EXPECT_EQ(cases[i][1], now / NSEC_PER_MSEC);
		EXPECT_EQ(!!cases[i][2], last_request == TCFLSH);
		EXPECT_EQ(!cases[i][2], last_request == TCSBRK);
	}
	EXPECT_EQ(-ENOSPC, port_send(open("/dev/full", O_WRONLY), "a", 1));
}

TEST_HARNESS_MAIN
