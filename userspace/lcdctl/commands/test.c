// SPDX-License-Identifier: GPL-2.0

#include <unistd.h>

#include "command.h"
#include "lcdctl/cli/cover.h"
#include "lcdctl/cli/flags.h"
#include "lcdctl/test/patterns.h"
#include "lcdctl/test/wire-report.h"
#include "lib/base/stop.h"
#include "lib/bus/i2c-adapter.h"
#include "lib/bus/i2c-dev.h"
#include "lib/display/sysfs.h"
#include "lib/output/picture.h"
#include "lib/spec/attach-options.h"
#include "lib/spec/format.h"
#include "lib/store/units.h"
#include "pi/header.h"
#include "pi/partition.h"
#include "pi/tree.h"

#define DEFAULT_DELAY_S	3
#define CANNOT_TELL	"cannot tell whether the wires are sound"
/* The two tests that read the display, as if they were further patterns */
#define LINES		PATTERNS
#define WIRES		(PATTERNS + 1)

static struct opt opt_delay = {
	"delay", 0, "SECONDS", "go on after this long, not at Enter", .unit = "s"
};

static struct opt opt_keep = { "keep", 0, NULL, "leave the last pattern on the glass" };

static struct opt opt_allow_read = {
	"allow-read", 0, NULL, "let wires read --gpio lines; unsafe with a 5 V module"
};

/* How the command ends after each verdict */
static const char *const failures[] = {
	[WIRES_FAULTY] = "a line is faulty\nMend the wiring, and run the test again.",
	[WIRES_NO_ANSWER] = "the controller does not answer",
	[WIRES_UNSURE] = CANNOT_TELL,
	[WIRES_UNREADABLE] = CANNOT_TELL,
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

/* This test reads only a display that the driver reads anyway, so it is safe as a default. */
static enum wires_verdict test_lines(struct display *display, FILE *out, bool is_named)
{
	if (display->info.caps & TEXTLCD_CAP_TEST_LINES)
		return wires_test_briefly(display, out, "lines     ");

	explain(out, "lines", "Not tested: that takes a line for R/W, and busy_flag.%s",
		strcmp(display->info.bus, "pcf8574") ? "" :
		"\nFor a backpack, run 'lcdctl test wires'.");
	return is_named ? WIRES_UNREADABLE : WIRES_SOUND;
}

static bool has_color(const struct display *display)
{
	return display->info.caps & TEXTLCD_CAP_COLOR;
}

/* @color is for the patterns that have none of their own. */
static void draw_pattern(struct display *display, const struct pattern *pattern, u32 color)
{
	struct field field;

	if (has_color(display))
		check_problem(display_set(display, TEXTLCD_IOC_SET_COLOR, pattern->color ?: color));
	check_problem(field_init(&field, display));
	pattern->draw(&field, pattern);
	check_problem(field_send(&field));
	check_problem(display_sync(display));
}

static void describe_pattern(struct display *display, FILE *out, const struct pattern *pattern)
{
	struct textlcd_snapshot screen = {};

	explain(out, pattern->name, "You should see %s", pattern->expect);
	check_problem(display_control(display, TEXTLCD_IOC_GET_SNAPSHOT, &screen));
	if (pattern->preview)
		picture_text(out, &screen, NO_COLOR);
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
static unsigned int choose_patterns(const struct display *display, FILE *out, unsigned int named)
{
	unsigned int chosen = 0;

	for (size_t i = 0; i < PATTERNS; i++) {
		const char *lack = NULL;

		if (patterns[i].color && !has_color(display))
			lack = "coloured backlight";
		if (patterns[i].needs_slots && !display->slots)
			lack = "slot for a glyph";

		if (lack && named & BIT(i))
			explain(out, patterns[i].name, "Not tested: there is no %s.", lack);
		if (!lack && (!named || named & BIT(i)))
			chosen |= BIT(i);
	}
	return chosen;
}

static u32 present_color(struct display *display)
{
	return has_color(display) ? get_value(display, TEXTLCD_IOC_GET_COLOR) : 0;
}

/* Other programs may have left the shared screen shifted, or switched off. */
static void take_screen(struct display *display)
{
	struct textlcd_snapshot screen = {};

	check_problem(display_set(display, TEXTLCD_IOC_SET_DISPLAY, true));
	check_problem(display_control(display, TEXTLCD_IOC_GET_SNAPSHOT, &screen));
	check_problem(display_shift(display, screen.shift));
}

/* Return: the last pattern that was shown. */
static const struct pattern *show_patterns(struct display *display, FILE *out, unsigned int chosen,
					   int delay_ms)
{
	u32 color = present_color(display);
	const struct pattern *pattern;

	do {
		pattern = &patterns[__builtin_ctz(chosen)];
		chosen &= chosen - 1;
		draw_pattern(display, pattern, color);
		describe_pattern(display, out, pattern);
	} while ((chosen || !opt_keep.value) && wait_for_user(out, delay_ms) && chosen);
	return pattern;
}

/* On a cover, other programs' text is untouched however this ends. */
static void run_on_cover(struct display *display, FILE *out, unsigned int chosen, int delay_ms)
{
	const struct pattern *last;

	cover_put_up(display);
	last = show_patterns(display, out, chosen, delay_ms);
	cover_take_down(display);
	if (opt_keep.value) {
		take_screen(display);
		draw_pattern(display, last, present_color(display));
	}
}

/* The overlays' pin numbers are those of a Pi's header, and their buses are in its device tree. */
static bool has_overlay(const struct display *display)
{
	const struct spec *spec = &display->spec;

	if (!spec->entry->overlay || spec_names_lines(spec))
		return false;
	if (spec->entry->port == PORT_GPIO)
		return header_has_chip(display->name);
	return machine_is_pi() && tree_node_of(format_string(SYSFS_I2C "/i2c-%u", spec->bus));
}

static void advise(FILE *out, const struct display *display)
{
	struct spec spec = display->spec;
	struct overlay overlay;

	fputs("\nIf all was right, this gives the display to the kernel", out);
	if (!has_overlay(display)) {
		fprintf(out, " until the reboot:\n\nsudo lcdctl attach %s%s%s\n\n%s\n",
			spec_format_attach_options(&spec), spec.entry->port == PORT_USB ? " " : "",
			spec.entry->port == PORT_USB ? spec.device : "",
			machine_is_pi() && spec.entry->port != PORT_USB ? DISPLAY_UNIT_HINT :
			"'sudo lcdctl setup' brings it back at every boot.");
		return;
	}

	if (spec.entry->port == PORT_I2C)
		header_name_i2c_bus(&spec);
	overlay = spec_format_overlay(&spec);
	fprintf(out, ", in config.txt:\n\n%s", overlay_lines(&overlay));
}

/* With @for_wires, an I2C address that the driver has leads to its node, and is no error. */
static struct display *open_for_test(FILE *out, bool for_wires)
{
	struct display_use use = { .writes = true, .reads_gpio = opt_allow_read.value };
	int index = NO_DISPLAY;
	struct spec spec;

	check_usage(spec_from_flags(&spec));
	if (for_wires && spec.entry && spec.entry->port == PORT_I2C) {
		spec_expect_backpack(&spec);
		index = node_with("port", i2c_device_name(spec.bus, spec_address(&spec)));
	}
	if (index != NO_DISPLAY) {
		fprintf(out, "The driver has this display: testing it as lcd%d.\n", index);
		spec = (struct spec){ .device = format_string("lcd%d", index) };
	}
	return open_display(&spec, use);
}

static void run_test(int argc, char **argv)
{
	unsigned int named = parse_patterns(argc, argv), chosen;
	int delay_ms = option_delay();
	FILE *out = stop_stream(STDOUT_FILENO);
	struct display *display = open_for_test(out, named & BIT(WIRES));
	enum wires_verdict verdict = WIRES_SOUND;

	stop_catch();
	if (named & BIT(WIRES))
		verdict = wires_test(display, out, "");
	else if (!named || named & BIT(LINES))
		verdict = test_lines(display, out, named);
	chosen = choose_patterns(display, out, named);
	if (chosen)
		run_on_cover(display, out, chosen, delay_ms);
	if (chosen && display->spec.entry && !display->spec.is_virtual && !stop_requested())
		advise(out, display);
	check_problem(display_close(display));

	flush_output(out);
	fclose(out);
	check_problem(failures[verdict]);
	if (named & ~chosen & (BIT(PATTERNS) - 1))
		fail("this display cannot show a pattern that was named");
}

const struct command test_command = {
	.name = "test",
	.arguments = "[PATTERN...]",
	.summary = "Show test patterns, and say what should be seen",
	.details = "Patterns: lines, contrast, rows, halves, glyphs, red, green, blue and rom.\n"
		   "It puts the screen back afterwards. In direct mode, it ends with the line that\n"
		   "gives the display to the kernel.\n"
		   "'lcdctl test wires' reads the display, and names a wire that is at fault.",
	.example = "lcdctl --gpio rs=20,e=21,d4=6,d5=13,d6=19,d7=26 --size 20x4 test",
	.lasting = WORDS("test --delay 600"),
	.options = OPTIONS(&opt_delay, &opt_keep, &opt_allow_read),
	.max_args = ANY_NUMBER,
	.run = run_test,
};
