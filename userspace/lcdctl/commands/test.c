// SPDX-License-Identifier: GPL-2.0

#include <unistd.h>

#include "base/stop.h"
#include "command.h"
#include "display/gpio-chip.h"
#include "display/i2c-dev.h"
#include "display/nodes.h"
#include "display/wires.h"
#include "layout/patterns.h"
#include "output/picture.h"
#include "pi/header.h"
#include "spec/flags.h"
#include "spec/format.h"

#define DEFAULT_DELAY_S	3
/* The two tests that read the display, as if they were further patterns */
#define LINES		PATTERNS
#define WIRES		(PATTERNS + 1)

static struct opt opt_delay = {
	"delay", 0, "SECONDS", "go on after this long, not at Enter", .unit = "s"
};

static struct opt opt_keep = { "keep", 0, NULL, "leave the last pattern on the glass" };

static struct opt opt_allow_read = {
	"allow-read", 0, NULL, "wires, with --gpio: the module is safe to read (not 5 V)"
};

/* How the command ends after each verdict */
static const char *const failures[] = {
	[WIRES_FAULTY] = "a line is faulty\nMend the wiring, and run the test again.",
	[WIRES_NO_ANSWER] = "the controller does not answer",
	[WIRES_CANNOT_TELL] = "cannot tell whether the wires are sound",
};

/**
 * struct trial - a run of tests
 * @display: what is tested
 * @out: standard output
 * @field: the whole screen, with the last pattern; no display before the first
 * @before: the screen to put back
 * @was_on: whether the text was visible
 * @color: the backlight's, if it has one
 * @glyphs: a bit for each slot that a pattern has taken
 */
struct trial {
	struct display *display;
	FILE *out;
	struct field field;
	struct textlcd_snapshot before;
	bool was_on;
	u32 color;
	unsigned int glyphs;
};

static __printf(3, 4) void explain(FILE *out, const char *name, const char *format, ...)
{
	char prefix[16];
	va_list args;

	snprintf(prefix, sizeof(prefix), "%-10s", name);
	va_start(args, format);
	message_print(out, prefix, format, args);
	va_end(args);
}

/* This one reads only a display that the driver reads anyway, so it is safe as a default. */
static enum wires_verdict test_lines(struct display *display, FILE *out)
{
	if (display->info.caps & TEXTLCD_CAP_TEST_LINES)
		return wires_test_briefly(display, out, "lines     ");

	explain(out, "lines", "Not tested: that takes an overlay with pin_rw and busy_flag.%s",
		strcmp(display->info.bus, "pcf8574") ? "" :
		"\nFor a backpack, run 'lcdctl test wires'.");
	return WIRES_SOUND;
}

static bool has_color(const struct display *display)
{
	return display->info.caps & TEXTLCD_CAP_COLOR;
}

/* What others have written over the pattern becomes part of the screen to put back. */
static void adopt_new_text(struct trial *trial, const struct textlcd_snapshot *now)
{
	for (unsigned int row = 0; row < now->rows; row++) {
		unsigned int from = 0, to = now->cols;

		while (from < to && field_holds(&trial->field, now, row, from))
			from++;
		while (from < to && field_holds(&trial->field, now, row, to - 1))
			to--;
		for (unsigned int cell = row * now->cols + from; from < to; from++, cell++)
			trial->before.cells[cell] = now->cells[cell];
	}
}

static void show_pattern(struct trial *trial, const struct pattern *pattern)
{
	struct display *display = trial->display;
	struct textlcd_snapshot screen = {};

	display_control(display, TEXTLCD_IOC_GET_SNAPSHOT, &screen);
	if (trial->field.display)
		adopt_new_text(trial, &screen);
	else
		trial->before = screen;

	display_shift(display, screen.shift);
	if (has_color(display))
		display_set(display, TEXTLCD_IOC_SET_COLOR, pattern->color ?: trial->color);
	field_init(&trial->field, display);
	trial->glyphs |= pattern->draw(&trial->field, pattern);
	field_send(&trial->field);
	display_sync(display);

	explain(trial->out, pattern->name, "You should see %s", pattern->expect);
	display_control(display, TEXTLCD_IOC_GET_SNAPSHOT, &screen);
	if (pattern->preview)
		picture_text(trial->out, &screen, NO_COLOR);
}

/* Return: false if a stop is asked for. */
static bool wait_for_user(FILE *out, int delay_ms)
{
	char answer[256];

	if (delay_ms == FOREVER)
		fputs("Press Enter to go on. ", out);
	fflush(out);
	if (delay_ms != FOREVER)
		return stop_sleep(delay_ms);
	return stop_poll(STDIN_FILENO, POLLIN, FOREVER) &&
	       read(STDIN_FILENO, answer, sizeof(answer)) > 0;
}

static void restore_glyphs(const struct trial *trial)
{
	for (u32 slot = 0; slot < TEXTLCD_GLYPHS; slot++) {
		struct textlcd_glyph glyph = { .index = slot };

		memcpy(glyph.rows, trial->before.glyphs[slot], sizeof(glyph.rows));
		if (trial->glyphs & trial->before.user_glyphs & BIT(slot))
			display_control(trial->display, TEXTLCD_IOC_SET_GLYPH, &glyph);
		else if (trial->glyphs & BIT(slot))
			display_set(trial->display, TEXTLCD_IOC_RELEASE_GLYPH, slot);
	}
}

static void restore(struct trial *trial)
{
	const struct textlcd_snapshot *before = &trial->before;
	struct textlcd_snapshot now = {};

	field_last_look(&trial->field, &now);
	adopt_new_text(trial, &now);
	for (unsigned int row = 0; row < before->rows; row++)
		field_put(&trial->field, row, before->cells + row * before->cols, before->cols);
	field_send(&trial->field);

	restore_glyphs(trial);
	display_shift(trial->display, -before->shift);
	if (has_color(trial->display))
		display_set(trial->display, TEXTLCD_IOC_SET_COLOR, trial->color);
}

static int option_delay(void)
{
	if (!opt_delay.value && isatty(STDIN_FILENO))
		return FOREVER;
	return option_real(&opt_delay, 0, 3600, DEFAULT_DELAY_S) * 1000;
}

/* Return: a bit for each pattern that is named. */
static unsigned int parse_patterns(int argc, char **argv)
{
	const char *names[WIRES + 2] = { [LINES] = "lines", [WIRES] = "wires" };
	unsigned int named = 0;

	for (size_t i = 0; i < PATTERNS; i++)
		names[i] = patterns[i].name;
	for (int i = 0; i < argc; i++)
		named |= BIT(parse_word("the pattern", argv[i], names));
	return named;
}

/* Return: a bit for each pattern that is to be shown. */
static unsigned int choose_patterns(const struct trial *trial, unsigned int named)
{
	unsigned int chosen = 0;

	for (size_t i = 0; i < PATTERNS; i++) {
		const char *lack = NULL;

		if (patterns[i].color && !has_color(trial->display))
			lack = "coloured backlight";
		if (patterns[i].needs_slots && !trial->display->slots)
			lack = "slot for a glyph";

		if (lack && named & BIT(i))
			explain(trial->out, patterns[i].name, "Not tested: there is no %s.", lack);
		if (!lack && (!named || named & BIT(i)))
			chosen |= BIT(i);
	}
	return chosen;
}

static void run_patterns(struct trial *trial, unsigned int chosen, int delay_ms)
{
	struct display *display = trial->display;

	trial->was_on = display_get(display, TEXTLCD_IOC_GET_DISPLAY);
	trial->color = has_color(display) ? display_get(display, TEXTLCD_IOC_GET_COLOR) : 0;
	/* This ends the greeting, which must not come back as text. */
	display_set(display, TEXTLCD_IOC_SET_DISPLAY, true);

	for (const struct pattern *pattern = patterns; chosen; pattern++, chosen >>= 1) {
		if (!(chosen & 1))
			continue;
		show_pattern(trial, pattern);
		if ((chosen > 1 || !opt_keep.value) && !wait_for_user(trial->out, delay_ms))
			break;
	}

	if (!opt_keep.value) {
		restore(trial);
		display_set(display, TEXTLCD_IOC_SET_DISPLAY, trial->was_on);
	}
}

/* The overlays' pin numbers are those of the header. */
static bool has_overlay(const struct display *display)
{
	const struct entry *entry = display->spec.entry;

	return entry && entry->overlay &&
	       (entry->port != PORT_GPIO || gpio_chip_is_header(display->name));
}

static void advise(FILE *out, struct spec spec)
{
	struct overlay overlay;

	if (spec.entry->port == PORT_I2C)
		header_name_i2c_bus(&spec);
	overlay = spec_format_overlay(&spec);
	fputs("\nIf all was right, this gives the display to the kernel, in config.txt:\n\n", out);
	fputs(overlay_lines(&overlay), out);
}

/* With @follow, an I2C address that the driver has leads to its node, and is no error. */
static struct display *open_display(FILE *out, bool follow)
{
	int index = NO_DISPLAY;
	struct spec spec;

	check_usage(spec_from_flags(&spec));
	if (follow && spec.entry && spec.entry->port == PORT_I2C)
		index = node_with("port", i2c_device_name(spec.bus, spec_address(&spec)));
	if (index != NO_DISPLAY) {
		fprintf(out, "The driver has this display: testing it as lcd%d.\n", index);
		spec = (struct spec){ .device = format_string("lcd%d", index) };
	}
	return display_open(&spec, true);
}

static void run_test(int argc, char **argv)
{
	unsigned int named = parse_patterns(argc, argv), chosen;
	int delay_ms = option_delay();
	struct trial trial = { .out = stop_stream(STDOUT_FILENO) };
	enum wires_verdict verdict = WIRES_SOUND;

	trial.display = open_display(trial.out, named & BIT(WIRES));
	if (opt_allow_read.value)
		wires_allow_reading(trial.display);

	stop_catch();
	if (named & BIT(WIRES))
		verdict = wires_test(trial.display, trial.out, "");
	else if (!named || named & BIT(LINES))
		verdict = test_lines(trial.display, trial.out);
	chosen = choose_patterns(&trial, named);
	if (chosen)
		run_patterns(&trial, chosen, delay_ms);
	if (named != BIT(WIRES) && has_overlay(trial.display) && !stop_requested())
		advise(trial.out, trial.display->spec);
	display_close(trial.display);

	flush_output(trial.out);
	fclose(trial.out);
	check_problem(failures[verdict]);
}

const struct command test_command = {
	.name = "test",
	.arguments = "[PATTERN...]",
	.summary = "Show test patterns, and say what should be seen",
	.details = "Patterns: lines, contrast, rows, halves, glyphs, red, green, blue and rom.\n"
		   "'lcdctl test wires' reads the display, and names a wire that is at fault.\n"
		   "It puts the screen back afterwards. In direct mode, it prints a dtoverlay= line.",
	.example = "lcdctl --gpio rs=20,e=21,d4=6,d5=13,d6=19,d7=26 --size 20x4 test",
	.lasting = WORDS("test --delay 600"),
	.options = OPTIONS(&opt_delay, &opt_keep, &opt_allow_read),
	.max_args = ANY_NUMBER,
	.run = run_test,
};
