/* SPDX-License-Identifier: GPL-2.0 */
/* What every libFuzzer target for lcdctl includes. */
#ifndef LCDCTL_FUZZ_H
#define LCDCTL_FUZZ_H

#include <stdlib.h>

#include "../lib/attempt.h"
#include "../lib/scratch.h"
#include "lib/base/message.h"

/* The name that libFuzzer calls */
int fuzz_one(const u8 *data, size_t size) __asm__("LLVMFuzzerTestOneInput");

static inline void promise(bool kept, const char *what)
{
	if (kept)
		return;
	fprintf(stderr, "This does not hold: %s\n", what);
	abort();
}

/* Return: the input up to its first NUL, in memory that ends where the string does. */
static inline char *string_of(const u8 *data, size_t size)
{
	return strndup((const char *)data, size);
}

#endif /* LCDCTL_FUZZ_H */
