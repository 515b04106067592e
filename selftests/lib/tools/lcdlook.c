// SPDX-License-Identifier: GPL-2.0
/*
 * lcdlook FD [rest]: all that the glass of that model shows, as JSON; see lcdrig.c. With "rest",
 * it first waits for the bus to fall silent. It never calls the driver, which would hurry a paint.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lib/lcd.h"

/* The driver may keep a new screen off the glass for 55 ms. */
#define REST_MS		70
/* The bus of a program that draws without a pause is never silent. */
#define MAX_ROUNDS	30

static void await_rest(struct lcd *lcd)
{
	for (int round = 0; round < MAX_ROUNDS; round++) {
		unsigned int bytes = lcd_bytes(lcd);

		sleep_ms(in_real_time() ? 10 * REST_MS : REST_MS);
		if (bytes == lcd_bytes(lcd))
			return;
	}
}

static void print_hex(const __u8 *bytes, size_t count, const char *after)
{
	putchar('"');
	while (count--)
		printf("%02x", *bytes++);
	printf("\"%s", after);
}

int main(int argc, char **argv)
{
	struct model_glass glass;
	struct lcd *lcd;

	if (argc != 2 && (argc != 3 || strcmp(argv[2], "rest")))
		fail_test("usage: lcdlook FD [rest]");
	lcd = lcd_adopt(atoi(argv[1]));
	if (argc == 3)
		await_rest(lcd);
	glass = lcd_glass(lcd);

	fputs("{\"rows\": [", stdout);
	for (unsigned int row = 0; row < lcd->info.config.rows; row++)
		print_hex(glass.codes[row], lcd->info.config.cols,
			  row + 1 < lcd->info.config.rows ? ", " : "], \"cgram\": ");
	print_hex(glass.cgram[0], MODEL_CGRAM_SIZE, ", ");
	printf("\"on\": %u, \"tall\": %u, \"backlight\": %u, \"contrast\": %u, ", glass.on,
	       glass.tall, glass.backlight, glass.contrast);
	printf("\"color\": %u, ", glass.color);
	printf("\"cursor\": [%d, %d], \"cursor_style\": %u}\n", glass.cursor_row, glass.cursor_col,
	       glass.cursor_style);
	return 0;
}
