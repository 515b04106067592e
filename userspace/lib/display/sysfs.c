// SPDX-License-Identifier: GPL-2.0

#include <glob.h>
#include <stdlib.h>
#include <string.h>

#include "lib/base/file.h"
#include "sysfs.h"

static int compare_numbers(const void *a, const void *b)
{
	return *(const unsigned int *)a - *(const unsigned int *)b;
}

size_t node_list(unsigned int **numbers)
{
	glob_t found = {};
	size_t count = 0;

	glob("/sys/class/textlcd/lcd*", GLOB_NOSORT, NULL, &found);
	*numbers = allocate((found.gl_pathc + 1) * sizeof(**numbers));
	for (size_t i = 0; i < found.gl_pathc; i++)
		if (sscanf(found.gl_pathv[i], SYSFS_DISPLAY, *numbers + count) == 1)
			count++;
	globfree(&found);
	qsort(*numbers, count, sizeof(**numbers), compare_numbers);
	return count;
}

int node_with(const char *attribute, const char *value)
{
	unsigned int *numbers;
	size_t count = node_list(&numbers);
	int found = NO_DISPLAY;

	while (value && count--)
		if (!strcmp(file_line(SYSFS_DISPLAY "/%s", numbers[count], attribute), value))
			found = numbers[count];
	free(numbers);
	return found;
}

unsigned int node_next(void)
{
	unsigned int index = 0;

	while (file_exists(SYSFS_DISPLAY, index))
		index++;
	return index;
}
