// SPDX-License-Identifier: GPL-2.0
/*
 * The figures of Documentation/performance.rst. A missed target is printed as
 * such; only a timing violation or a wrong glass is a failure.
 */
#include <linux/textlcd.h>
#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../lib/attach.h"
#include "../lib/buses.h"
#include "../lib/crowd.h"
#include "bench.h"

#define TYPICAL		.model.exec_us = 39, .model.clear_us = 1530
#define MEMORY_ROUNDS	5
#define CROWD_ROUNDS	4

static unsigned int targets, missed;

static const char *verdict(bool met)
{
	targets++;
	missed += !met;
	return met ? "met" : "MISSED";
}

/* @limit is the least that the hardware allows, or 0. */
static void compare(const char *what, double theirs, double ours, double target, double limit)
{
	static bool headed;

	if (!headed)
		printf("%-36s %8s %8s %8s %6s %-6s %7s %6s\n", "20x4, 4-bit; times in ms", "theirs",
		       "textlcd", "ratio", "target", "", "limit", "over");
	headed = true;
	printf("%-36s %8.3f %8.3f %7.2fx %5gx %-6s", what, theirs, ours, theirs / ours, target,
	       verdict(theirs / ours >= target));
	if (limit)
		printf(" %7.3f %5.2fx", limit, ours / limit);
	printf("\n");
}

static void bound(const char *what, double figure, const char *unit, double most)
{
	printf("%-54s %8.4g%-6s at most %-5g %s\n", what, figure, unit, most,
	       verdict(figure <= most));
}

static void at_least(const char *what, double figure, const char *unit, double least)
{
	printf("%-54s %8.4g%-6s at least %-4g %s\n", what, figure, unit, least,
	       verdict(figure >= least));
}

/* Every byte but the last has to be carried out before the last can show. */
static double controller_limit_ms(struct lcd *lcd, int addresses, int cells)
{
	return (addresses + 1.1 * (cells - 1)) * lcd->info.config.exec_us / 1000;
}

static struct timing full_frames(struct lcd *lcd)
{
	struct timing timing = time_frames(lcd, ALL_CELLS);

	finish(lcd);
	return timing;
}

static void on_gpio(void)
{
	struct lcd *theirs = LCD_START(.driver = LCD_MAINLINE);
	struct lcd *ours = LCD_START(.properties = LCD_NO_REPAIR);
	struct timing all[] = { time_frames(theirs, ALL_CELLS), time_frames(ours, ALL_CELLS) };
	struct timing one[] = { time_frames(theirs, LAST_CELL), time_frames(ours, LAST_CELL) };

	compare("all cells, until on the glass", all[0].glass_ms, all[1].glass_ms, 2.1,
		controller_limit_ms(ours, 4, 80));
	compare("all cells, CPU", frame_cpu_ms(theirs), frame_cpu_ms(ours), 20, 0);
	compare("one cell, until on the glass", one[0].glass_ms, one[1].glass_ms, 80,
		controller_limit_ms(ours, 1, 1));
	compare("inside write()", all[0].write_ms, all[1].write_ms, 300, 0);
	printf("%-36s %8u %8u\n", "bus bytes, all cells", all[0].bytes, all[1].bytes);
	printf("%-36s %8u %8u\n", "bus bytes, one cell", one[0].bytes, one[1].bytes);
	finish(theirs);
	finish(ours);
}

static void with_busy_flag(void)
{
	struct timing theirs = full_frames(LCD_START(TYPICAL, .driver = LCD_MAINLINE));
	struct lcd *ours = LCD_START(TYPICAL, .model.flags = MODEL_RW_WIRED,
				     .properties = LCD_NO_REPAIR "textlcd,busy-flag;");
	double limit = controller_limit_ms(ours, 4, 80);

	compare("all cells, busy flag, typical chip", theirs.glass_ms, full_frames(ours).glass_ms,
		3.4, limit);
}

static void on_backpack(void)
{
	/* 84 bytes, each four states of the expander, each nine clocks of 10 us */
	const double limit = 84 * 4 * 9 * 0.01;
	struct timing theirs, ours;

	theirs = full_frames(LCD_START(.model.kind = MODEL_PCF8574, .driver = LCD_MAINLINE));
	ours = full_frames(LCD_START(.model.kind = MODEL_PCF8574, .properties = LCD_NO_REPAIR));
	compare("all cells, PCF8574 at 100 kHz", theirs.glass_ms, ours.glass_ms, 3, limit);
	compare("PCF8574 at 100 kHz, against LCDd", lcdd_span_ms(MODEL_PCF8574),
		our_span_ms(MODEL_PCF8574), 3.3, 0);
	compare("Adafruit's 16x2 plate, against LCDd", lcdd_span_ms(MODEL_PLATE),
		our_span_ms(MODEL_PLATE), 2.8, 0);
}

static void under_load(void)
{
	struct lcd *theirs = LCD_START(.driver = LCD_MAINLINE);
	struct lcd *ours = LCD_START(.properties = LCD_NO_REPAIR);
	double idle_ms = time_frames(ours, ALL_CELLS).glass_ms, ours_ms, theirs_ms;

	load_start();
	theirs_ms = full_frames(theirs).glass_ms;
	ours_ms = time_frames(ours, ALL_CELLS).glass_ms;
	lcd_zero_counts(ours);
	for (int i = 0; i < 8; i++)
		lcd_ioctl(ours, TEXTLCD_IOC_REPAIR, NULL);
	load_stop();

	compare("beside eight busy processes", theirs_ms, ours_ms, 12, 0);
	bound("that frame over the idle one", ours_ms / idle_ms, "x", 1.25);
	bound("a repair's one-line moment beside them", lcd_counts(ours).wrong_lines_ns / NS_PER_MS,
	      " ms", 0.5);
	finish(ours);
}

/*
 * An expander takes four bytes for each of the controller's. A controller with an
 * I2C port takes one, or as many more as it needs to be ready for the next: a
 * control byte, or that with an address and a start bit. With one, each row still
 * needs an address and two control bytes.
 */
static double i2c_limit_ms(const struct model_config *config)
{
	double byte_us = 9e6 / config->clock_hz, bytes = 4;

	if (config->bits == 8)
		bytes = ceil(1.1 * config->exec_us / byte_us);
	if (config->bits == 8 && bytes > 2)
		bytes += 1 / 9.0;
	return (config->cols + (bytes == 1 ? 4 : 1)) * config->rows * bytes * byte_us / 1000;
}

static void near_the_limit(const char *name, enum model_kind kind, __u32 hz)
{
	struct lcd *lcd = LCD_START(.model = { kind, .clock_hz = hz }, .properties = LCD_NO_REPAIR);
	struct model_config config = lcd->info.config;
	double ms = full_frames(lcd).glass_ms;

	bound(text("%s, %ux%u at %u kHz: %.2f ms, over its limit", name, config.cols, config.rows,
		   hz / 1000, ms), ms / i2c_limit_ms(&config), "x", 1.15);
}

static void on_i2c(void)
{
	static const char *const names[] = {
		"MCP23008", "MCP23017", "plate", "AiP31068", "ST7032", "ST7036",
	};

	for (int kind = MODEL_MCP23008; kind <= MODEL_ST7036; kind++) {
		near_the_limit(names[kind - MODEL_MCP23008], kind, 100000);
		if (kind >= MODEL_AIP31068)
			near_the_limit(names[kind - MODEL_MCP23008], kind, 400000);
	}
}

/* A full frame on the @bare model once it is attached, over one on its twin from an overlay */
static double over_an_overlay(const char *name, struct lcd *bare, const char *options)
{
	struct model_config model = bare->info.config;
	double attached_ms, overlay_ms;

	if (!works(attach(bare, options)))
		fail_test("cannot attach the display");
	lcd_open(bare);
	attached_ms = time_frames(bare, ALL_CELLS).glass_ms;
	if (!works("lcdctl detach"))
		fail_test("cannot detach the display");
	finish(bare);

	model.adapter = MODEL_PLAIN_ADAPTER;
	overlay_ms = full_frames(LCD_START(model, .properties = LCD_NO_REPAIR)).glass_ms;
	printf("%s: %.2f ms attached, %.2f from an overlay\n", name, attached_ms, overlay_ms);
	return attached_ms / overlay_ms;
}

/* Nothing tells the driver such an adapter's clock, so it paces itself for 400 kHz. */
static void on_usb(const char *name, enum model_kind kind, const char *options)
{
	struct lcd *bare = BARE(.model = { kind, .adapter = MODEL_TINY_USB });

	printf("%-54s %8.4gx\n", "  what the unknown clock costs; no target",
	       over_an_overlay(text("%s on USB at 100 kHz", name), bare, options));
}

static void without_an_overlay(void)
{
	/* The board describes its bus, with the clock, but no display on it. */
	const struct lcd_setup backpack = {
		.model.kind = MODEL_PCF8574,
		.properties = "status = \"disabled\";",
	};
	const char *what = "  attached, over an overlay";

	bound(what, over_an_overlay("GPIO", BARE(), ""), "x", 1.01);
	bound(what, over_an_overlay("PCF8574", lcd_plug(&backpack), " --size 20x4"), "x", 1.01);
	on_usb("PCF8574", MODEL_PCF8574, " --size 20x4");
	on_usb("ST7032", MODEL_ST7032, " --model st7032");
	on_usb("AiP31068", MODEL_AIP31068, " --model aip31068");
}

/* A few frames meet a process that the scheduler owes several ticks, so the mean needs many. */
static void in_a_crowd(const char *name, enum bus bus, __u32 flags)
{
	struct lcd *lcd = BUS_START(bus, .model.flags = flags, .properties = LCD_NO_REPAIR);
	double idle_ms = time_frames(lcd, ALL_CELLS).glass_ms, busy_ms = 0, slowest_ms = 0;

	load_start();
	for (int i = 0; i < CROWD_ROUNDS; i++) {
		struct timing timing = time_frames(lcd, ALL_CELLS);

		busy_ms += timing.glass_ms / CROWD_ROUNDS;
		slowest_ms = fmax(slowest_ms, timing.slowest_ms);
	}
	load_stop();
	finish(lcd);

	printf("%s: %.1f ms alone, %.1f beside eight busy processes, at worst %.0f\n", name,
	       idle_ms, busy_ms, slowest_ms);
	/* Bit-banging is all CPU time, of which the worker gets no more than its share. */
	if (!(flags & MODEL_BIT_BANGED))
		bound("  in that crowd, over alone", busy_ms / idle_ms, "x", 1.5);
}

static void buses_under_load(void)
{
	in_a_crowd("PCF8574", BUS_PCF8574, 0);
	in_a_crowd("Newhaven, serdev", BUS_SERDEV, 0);
	in_a_crowd("Newhaven, I2C", BUS_I2C, 0);
	in_a_crowd("Newhaven, SPI", BUS_SPI, 0);
	in_a_crowd("Newhaven, i2c-gpio", BUS_I2C, MODEL_BIT_BANGED);
}

static void two_controllers(void)
{
	struct timing two, four;

	two = full_frames(LCD_START(.model = { .cols = 40, .rows = 2 },
				    .properties = LCD_NO_REPAIR));
	four = full_frames(LCD_START(.model = { .cols = 40, .rows = 4 },
				     .properties = LCD_NO_REPAIR));
	bound("a full 40x4 over a full 40x2", four.glass_ms / two.glass_ms, "x", 1.25);
}

static void clear_and_redraw(const char *name, enum bus bus)
{
	struct lcd *lcd = BUS_START(bus, .properties = LCD_NO_REPAIR);

	bound(text("%s: a clear, and the same text again", name), unchanged_round_bytes(lcd),
	      " bytes", 0);
	bound(text("%s: a clear alone, until on the glass", name), lone_clear_ms(lcd), " ms", 100);
	finish(lcd);
}

static void redraws(void)
{
	clear_and_redraw("GPIO", BUS_GPIO);
	clear_and_redraw("PCF8574", BUS_PCF8574);
	clear_and_redraw("Newhaven, serdev", BUS_SERDEV);
}

/* Text that scrolls, wraps, needs CGRAM and has sequences in it, in one write(). */
static double time_input(struct lcd *lcd, size_t lines)
{
	static const char line[] = "\033[1;32mPříliš\033[0m: 21°C, and more than one row\r\n";
	char *input = malloc(lines * sizeof(line)), *end = input;
	double taken;
	__u64 start;

	while (lines--)
		end = stpcpy(end, line);
	sleep_ms(1000);
	start = now_ns();
	lcd_write(lcd, input, end - input);
	taken = now_ns() - start;
	lcd_sync(lcd);
	free(input);
	return taken;
}

/* A timer's time would count as the writer's, and with the busy flag there is no timer. */
static void floods(void)
{
	struct lcd *lcd = LCD_START(.model.flags = MODEL_RW_WIRED,
				    .properties = "textlcd,busy-flag;");
	double short_input = time_input(lcd, 10000);
	struct job yes;
	pid_t pid;

	bound("ten times the input", time_input(lcd, 100000) / short_input, "x", 11);

	yes = job_start("exec yes > %s", lcd->path);
	bound("the worker under yes", share_denied(yes.pid), "%", 10);
	job_finish(yes, SIGTERM);

	pid = start_flood(lcd, FLOOD_GOES_ON);
	bound("the worker under a flood that changes every cell", share_denied(pid), "%", 10);
	stop_child(pid);
	finish(lcd);
}

/* What a busy process keeps while that many 40x4 displays are flooded through the timer */
static double share_kept(int displays)
{
	struct witness *witness;
	struct lcd *lcd[displays];
	pid_t writer[displays];
	double share;

	for (int i = 0; i < displays; i++)
		lcd[i] = LCD_START(.model.cols = 40);
	witness = witness_start();
	for (int i = 0; i < displays; i++)
		writer[i] = start_flood(lcd[i], FLOOD_SYNCS);

	/* Past the first burst */
	sleep_ms(600);
	witness_reset(witness);
	sleep_ms(1000);
	share = witness_share(witness);

	witness_stop(witness);
	for (int i = 0; i < displays; i++) {
		stop_child(writer[i]);
		finish(lcd[i]);
	}
	return share;
}

static void shares(void)
{
	at_least("a busy process beside a 40x4 flooded with fsync()", share_kept(1), "%", 75);
	at_least("the same beside three", share_kept(3), "%", 75);
}

static void stuck_clock(void)
{
	struct lcd *lcd = LCD_START(.model = { MODEL_PCF8574, MODEL_BIT_BANGED });
	struct witness *witness = witness_start();

	hold_clock(lcd, 0);
	lcd_print(lcd, "held low");
	sleep_ms(2000);
	bound("its longest stall while i2c-gpio's clock is stuck", witness_stall_ms(witness), " ms",
	      50);
	witness_stop(witness);

	free_clock(lcd);
	if (!lcd_comes_to_show(lcd, "held low", 5000))
		fail_test("the glass is wrong");
	finish(lcd);
}

static void at_rest(void)
{
	const unsigned int period_ms = 10000, periods = 2;
	double without = cpu_taken(NULL, NULL, periods, period_ms), with;
	struct lcd *lcd = LCD_START();
	char rows[FRAME_SIZE];
	unsigned long before;

	make_frame(lcd, ALL_CELLS, 0, rows);
	lcd_say(lcd, "%s", rows);
	sleep_ms(period_ms / 2);
	before = lcd_counter(lcd, "repairs");
	with = cpu_taken(NULL, NULL, periods, period_ms);
	if (lcd_counter(lcd, "repairs") - before != periods)
		fail_test("there was not one repair in each %u ms", period_ms);
	bound("idle with repair on", 100 * (with - without) / (periods * period_ms), "%", 0.05);

	if (lcd_set_attr(lcd, "repair_interval_ms", "0"))
		fail_test("cannot turn repair off");
	sleep_ms(1000);
	before = lcd_counter(lcd, "wakeups");
	sleep_ms(60000);
	bound("wake-ups in a minute with repair off", lcd_counter(lcd, "wakeups") - before, "", 0);
	finish(lcd);
}

static int by_size(const void *a, const void *b)
{
	return *(const long *)a - *(const long *)b;
}

/* The kernel keeps a few objects from the first time that it does a thing, hence the median. */
static void footprint(void)
{
	struct lcd *lcd = BUS_START(BUS_GPIO, .model.cols = 40, .model.rows = 4);
	long freed[MEMORY_ROUNDS];

	for (int i = 0; i < MEMORY_ROUNDS; i++) {
		lcd_close(lcd);
		freed[i] = kernel_memory();
		lcd_unbind(lcd);
		freed[i] -= kernel_memory();
		lcd_bind(lcd);
		lcd_open(lcd);
	}
	qsort(freed, MEMORY_ROUNDS, sizeof(*freed), by_size);
	bound("memory for a 40x4 with a backlight", freed[MEMORY_ROUNDS / 2] / 1024.0, " KiB", 52);
	finish(lcd);
}

static void at_9600_baud(enum bus bus, const char *name)
{
	/* Two rows, each a three-byte position and 20 cells, at ten bits a byte */
	const double wire_ms = 2 * (3 + 20) * 10 * 1000.0 / 9600;
	struct lcd_setup setup = {};
	struct lcd *lcd = bus_create(bus, &setup);
	int tty = bus_finish(lcd, &setup);

	bound(text("Newhaven, %s: a full screen over its wire time", name),
	      time_frames(lcd, ALL_CELLS).glass_ms / wire_ms, "x", 1.1);
	bound(text("Newhaven, %s: one changed cell", name), time_frames(lcd, LAST_CELL).bytes,
	      " bytes", 4);
	close(tty);
	finish(lcd);
}

static void on_uarts(void)
{
	at_9600_baud(BUS_TTY, "tty");
	at_9600_baud(BUS_SERDEV, "serdev");
}

static void long_menu(void)
{
	struct menu_costs costs = menu_costs();

	bound("A menu of 10,000 items: its start", costs.start_ms, " ms", 100);
	bound("from a press to the glass", costs.press_ms, " ms", 20);
	bound("its wake-ups in ten minutes at rest", costs.wake_ups, "", 0);
}

static void status_screen(void)
{
	bound("CPU for the default status screen", status_cpu_percent(), "%", 0.2);
}

static void status_for_a_day(void)
{
	bound("its memory's growth in a day", status_growth_kib(), " KiB", 0);
}

/* ONLY= names a part, or a whole table. */
static const struct {
	const char *table;
	const char *name;
	void (*run)(void);
} parts[] = {
	/* First, while nothing that other parts left can be freed between its two looks */
	{ "bounds", "memory", footprint },
	{ "ratios", "gpio", on_gpio },
	{ "ratios", "busy-flag", with_busy_flag },
	{ "ratios", "backpack", on_backpack },
	{ "ratios", "load", under_load },
	{ "bounds", "40x4", two_controllers },
	{ "bounds", "redraw", redraws },
	{ "bounds", "i2c", on_i2c },
	{ "bounds", "attach", without_an_overlay },
	{ "bounds", "crowd", buses_under_load },
	{ "bounds", "floods", floods },
	{ "bounds", "share", shares },
	{ "bounds", "stall", stuck_clock },
	{ "bounds", "rest", at_rest },
	{ "bounds", "uart", on_uarts },
	{ "bounds", "menu", long_menu },
	{ "bounds", "status", status_screen },
	{ "bounds", "day", status_for_a_day },
};

#define PARTS	(sizeof(parts) / sizeof(*parts))

/* Marks the parts that @word names, or all of them for NULL. */
static void choose(bool *chosen, const char *word)
{
	bool known = false;

	for (size_t i = 0; i < PARTS; i++) {
		if (word && strcmp(word, parts[i].table) && strcmp(word, parts[i].name))
			continue;
		chosen[i] = true;
		known = true;
	}
	if (!known)
		fail_test("there is no part \"%s\": see selftests/bench/bench.c", word);
}

int main(int argc, char **argv)
{
	bool chosen[PARTS] = {};

	setlinebuf(stdout);
	if (sysconf(_SC_NPROCESSORS_ONLN) != 1)
		fail_test("the benchmark needs one CPU with instruction-counted time");

	if (argc == 1)
		choose(chosen, NULL);
	for (int i = 1; i < argc; i++)
		choose(chosen, argv[i]);
	for (size_t i = 0; i < PARTS; i++)
		if (chosen[i])
			parts[i].run();

	printf("%u of %u targets met, with no timing violation\n", targets - missed, targets);
	return 0;
}
