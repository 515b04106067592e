// SPDX-License-Identifier: GPL-2.0
/*
 * Prints lcdctl's words and times for keys, and its colours, as JSON for compare-cases.py.
 */

/* The tables are private to these two files. */
#include "lib/base/color.c"
#include "lib/keys/keys.c"

static void print_keys(const char *title, bool num_lock)
{
	printf("\"%s\": [", title);
	for (unsigned int code = 1; code <= KEY_MAX; code++) {
		struct key_device device = { .fd = num_lock };

		printf("%s\"%s\"", code > 1 ? ", " : "",
		       key_name(meaning_of(&(struct keys){}, &device, code)));
	}
	printf("],\n");
}

/* There is no device, so the descriptor stands for its light. */
bool key_device_has_num_lock(const struct key_device *device)
{
	return device->fd;
}

int main(void)
{
	printf("{");
	print_keys("arrows", false);
	print_keys("digits", true);
	printf("\"times\": [%d, %d, %d, %d],\n", REPEAT_MS, FIRST_REPEAT_MS, GRAB_RETRY_MS,
	       GRAB_LIMIT_MS);
	printf("\"colors\": {");
	for (size_t i = 0; i < ARRAY_SIZE(colors); i++)
		printf("%s\"%s\": %u", i ? ", " : "", colors[i].name, colors[i].color);
	printf("}}\n");
	return 0;
}
