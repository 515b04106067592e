/* SPDX-License-Identifier: GPL-2.0 */
/* What core/schedule.c takes from the kernel beyond portable.h, with a tick of 4 ms. */
#ifndef HOST_JIFFIES_H
#define HOST_JIFFIES_H

#define TICK_NSEC			4000000
#define U64_MAX				(~0ULL)
#define WRITE_ONCE(to, value)		((to) = (value))
#define clamp_t(type, value, low, high)	clamp((type)(value), (type)(low), (type)(high))

#endif /* HOST_JIFFIES_H */
