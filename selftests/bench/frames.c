// SPDX-License-Identifier: GPL-2.0
/* Sending frames, and timing them by the model's clock. */
#include <stdio.h>
#include <string.h>
#include <sys/param.h>

#include "bench.h"

#define HOME		"\033[H"
#define FRAMES		16
/* Longer than a frame takes on GPIO, and than the driver's cap on the frame rate. */
#define REST_MS		50

struct sender {
	struct lcd *lcd;
	char frames[2][sizeof(HOME) + FRAME_SIZE];
	size_t size;
	unsigned int sent;
};

void make_frame(const struct lcd *lcd, enum change change, unsigned int n, char *rows)
{
	unsigned int cols = lcd->info.config.cols, cells = cols * lcd->info.config.rows;

	for (unsigned int i = 0; i < cells; i++) {
		bool changes = change == ALL_CELLS || i == cells - 1;

		*rows++ = 'A' + (i + (changes ? n : 0)) % 26;
		if (i % cols == cols - 1)
			*rows++ = '\n';
	}
	*rows = '\0';
}

static void send_next(void *data)
{
	struct sender *sender = data;

	lcd_write(sender->lcd, sender->frames[++sender->sent % 2], sender->size);
}

static void check_glass(struct sender *sender)
{
	if (!lcd_shows(sender->lcd, sender->frames[sender->sent % 2] + strlen(HOME)))
		fail_test("the glass is wrong");
}

/* Leaves the first frame on the glass. */
static void prepare(struct sender *sender, struct lcd *lcd, enum change change)
{
	*sender = (struct sender){ .lcd = lcd };
	for (int i = 0; i < 2; i++)
		make_frame(lcd, change, i, stpcpy(sender->frames[i], HOME));
	sender->size = strlen(sender->frames[0]);

	send_next(sender);
	lcd_sync(lcd);
	sleep_ms(REST_MS);
}

static unsigned int bytes_taken(struct lcd *lcd)
{
	return lcd->info.config.kind == MODEL_NHD_UART ? lcd_counts(lcd).wire_bytes :
							 lcd_bytes(lcd);
}

struct timing time_frames(struct lcd *lcd, enum change change)
{
	struct timing timing = {};
	struct sender sender;

	prepare(&sender, lcd, change);
	for (int i = 0; i < FRAMES; i++) {
		unsigned int bytes = bytes_taken(lcd);
		__u64 start = now_ns(), written;
		double glass_ms;

		send_next(&sender);
		written = now_ns();
		sleep_ms(REST_MS);
		lcd_sync(lcd);
		check_glass(&sender);

		glass_ms = (lcd_glass(lcd).time_ns - start) / NS_PER_MS;
		timing.write_ms += (written - start) / NS_PER_MS / FRAMES;
		timing.glass_ms += glass_ms / FRAMES;
		timing.slowest_ms = MAX(timing.slowest_ms, glass_ms);
		timing.bytes = MAX(timing.bytes, bytes_taken(lcd) - bytes);
		sleep_ms(REST_MS);
	}
	return timing;
}

unsigned int unchanged_round_bytes(struct lcd *lcd)
{
	size_t row_size = lcd->info.config.cols + 1;
	struct sender sender;
	unsigned int before;

	prepare(&sender, lcd, ALL_CELLS);
	before = bytes_taken(lcd);
	for (int i = 0; i < FRAMES; i++) {
		lcd_print(lcd, "\f");
		for (const char *row = sender.frames[1] + strlen(HOME); *row; row += row_size) {
			sleep_ms(10);
			lcd_write(lcd, row, row_size);
		}
		sleep_ms(2 * REST_MS);
	}
	check_glass(&sender);
	return bytes_taken(lcd) - before;
}

double lone_clear_ms(struct lcd *lcd)
{
	struct sender sender;
	__u64 start;

	prepare(&sender, lcd, ALL_CELLS);
	start = now_ns();
	lcd_print(lcd, "\f");
	if (!lcd_comes_to_show(lcd, "", 1000))
		fail_test("the glass is wrong");
	return (lcd_glass(lcd).time_ns - start) / NS_PER_MS;
}

double frame_cpu_ms(struct lcd *lcd)
{
	double idle = cpu_taken(NULL, NULL, FRAMES, REST_MS), busy;
	struct sender sender;

	prepare(&sender, lcd, ALL_CELLS);
	busy = cpu_taken(send_next, &sender, FRAMES, REST_MS);
	check_glass(&sender);
	return (busy - idle) / FRAMES;
}

void finish(struct lcd *lcd)
{
	if (!lcd_unharmed(lcd))
		fail_test("timing was violated");
	lcd_destroy(lcd);
}
