// SPDX-License-Identifier: GPL-2.0
/*
 * The time that the driver's protocols ask for.
 */

#include <time.h>

#include "protocol/clock.h"

u64 textlcd_now(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return (u64)now.tv_sec * NSEC_PER_SEC + now.tv_nsec;
}

/* The coarsest clock, a Raspberry Pi 1's */
u32 textlcd_clock_step(void)
{
	return NSEC_PER_USEC;
}

void textlcd_sleep_until(u64 deadline)
{
	struct timespec until = { deadline / NSEC_PER_SEC, deadline % NSEC_PER_SEC };

	while (textlcd_now() < deadline)
		clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, NULL);
}

/* The first reading may be up to a tick old, and a Raspberry Pi 1 ticks once a microsecond. */
void textlcd_spin(u64 since, u32 ns)
{
	u64 start;

	do {
		start = textlcd_now();
	} while (start == since);

	while (textlcd_now() - start < ns)
		continue;
}
