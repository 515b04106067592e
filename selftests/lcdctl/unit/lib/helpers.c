// SPDX-License-Identifier: GPL-2.0

#include <sanitizer/asan_interface.h>

#include "lib/base/message.h"
#include "helpers.h"

/* lcdctl's parsers run once in a short process, and do not free their strings. */
const char *__asan_default_options(void)
{
	return "detect_leaks=0";
}

unsigned int pick(u64 *seed, unsigned int limit)
{
	*seed = *seed * 6364136223846793005ULL + 1442695040888963407ULL;
	return (*seed >> 33) % limit;
}

bool contains(const char *whole, const char *part)
{
	if (whole && strstr(whole, part))
		return true;
	fprintf(stderr, "# '%s' is not in: %s\n", part, whole ?: "nothing");
	return false;
}
