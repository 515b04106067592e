/* SPDX-License-Identifier: GPL-2.0 */
/*
 * All that screen/, charset/, paint/ and protocol/ take from their surroundings, so
 * that the same files build in the kernel and in user space.
 */
#ifndef TEXTLCD_PORTABLE_H
#define TEXTLCD_PORTABLE_H

#ifdef __KERNEL__

#include <linux/errno.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/string.h>
#include <linux/time64.h>
#include <linux/types.h>

#else

#include <errno.h>
#include <linux/types.h>
#include <stdbool.h>
#include <stddef.h>
#include <string.h>

#define u8	__u8
#define u16	__u16
#define u32	__u32
#define u64	__u64
#define s16	__s16
#define s32	__s32

#define NSEC_PER_USEC	1000L
#define NSEC_PER_MSEC	1000000L
#define NSEC_PER_SEC	1000000000L

#define BIT(n)		(1UL << (n))

/* User space has one thread. */
#define READ_ONCE(value)	(value)

#ifndef ARRAY_SIZE
#define ARRAY_SIZE(a)	(sizeof(a) / sizeof(*(a)))
#endif

/* Only the bus modules need exports. */
#define TEXTLCD_NO_EXPORT(...)
#define EXPORT_SYMBOL_GPL	TEXTLCD_NO_EXPORT

#define container_of(ptr, type, member) \
	((type *)((char *)(ptr) - offsetof(type, member)))

#define min(a, b)	({ typeof(a) _a = (a); typeof(b) _b = (b); _a < _b ? _a : _b; })
#define max(a, b)	({ typeof(a) _c = (a); typeof(b) _d = (b); _c > _d ? _c : _d; })
#define max_t(type, a, b)	max((type)(a), (type)(b))
#define clamp(value, low, high)	min(max(value, low), high)

#endif /* __KERNEL__ */

#include <linux/textlcd.h>

#endif /* TEXTLCD_PORTABLE_H */
