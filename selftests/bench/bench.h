/* SPDX-License-Identifier: GPL-2.0 */
/* The benchmark's instruments. Documentation/performance.rst gives the method. */
#ifndef BENCH_H
#define BENCH_H

#include "../lib/lcd.h"

#define NS_PER_MS	1000000.0

/* Which cells differ from one frame to the next. */
enum change { ALL_CELLS, LAST_CELL };

/**
 * struct timing - of some frames, each sent to a display at rest
 * @write_ms: the mean time inside write()
 * @glass_ms: the mean time from the call until the glass shows the frame
 * @slowest_ms: the longest of those times
 * @bytes: the most that the controllers, or a Newhaven module, got for one
 */
struct timing {
	double write_ms;
	double glass_ms;
	double slowest_ms;
	unsigned int bytes;
};

/* Puts frame number @n into @rows, with a newline after each row. */
void make_frame(const struct lcd *lcd, enum change change, unsigned int n, char *rows);
#define FRAME_SIZE	(MODEL_MAX_ROWS * (MODEL_MAX_COLS + 1) + 1)

/* These end the benchmark if the glass is wrong. */
struct timing time_frames(struct lcd *lcd, enum change change);
/* The bytes that 16 rounds send, each a clear and then the same rows, 10 ms apart */
unsigned int unchanged_round_bytes(struct lcd *lcd);
/* From the call until a clear that stands alone has emptied a full glass */
double lone_clear_ms(struct lcd *lcd);
double frame_cpu_ms(struct lcd *lcd);
/* Ends the benchmark if the model has counted a violation; otherwise removes the display. */
void finish(struct lcd *lcd);

#define BUSY_PROCESSES	8
void load_start(void);
void load_stop(void);

/* With all cells changed, the mean time from the first of them to the last */
double lcdd_span_ms(enum model_kind kind);
double our_span_ms(enum model_kind kind);

/*
 * The CPU time in ms that everything else takes from a counter at idle
 * priority, over @rounds periods of @ms. Each begins with a call of @work, if given.
 */
double cpu_taken(void (*work)(void *data), void *data, unsigned int rounds, unsigned int ms);
/* The percentage of the time that the process, which never sleeps, does not get. */
double share_denied(pid_t pid);

/* Bytes that the kernel has allocated from slabs and vmalloc. */
long kernel_memory(void);

/**
 * struct menu_costs - of lcdctl menu
 * @start_ms: from the command until its first screen is on the glass
 * @press_ms: the longest from a press until the glass has followed
 * @wake_ups: how often it runs in ten minutes at rest
 */
struct menu_costs {
	double start_ms;
	double press_ms;
	long wake_ups;
};

struct menu_costs menu_costs(void);

/* lcdctl status: its share of the CPU, and how much its memory grows in a day. */
double status_cpu_percent(void);
long status_growth_kib(void);

#endif /* BENCH_H */
