// SPDX-License-Identifier: GPL-2.0
/*
 * The words for what driver/protocol/hd44780-test.c finds. A message has the finding
 * on its first line, and then what to do. None names a data line that is sound.
 */

#include "base/stop.h"
#include "wires.h"

/* On a module with one row of 14 or 16 pins */
#define DB0_PIN		7
/* A flaky joint takes time to show, so a sound display is tested until either has run out. */
#define MOST_RUNS	6
#define MOST_MS		2000

#define FIVE_VOLTS \
	"Use those only with a\n" \
	"3.3 V module or level shifters: a 5 V module that is read harms the Pi."

/**
 * struct report - where the findings go
 * @display: what was tested
 * @out: the stream
 * @prefix: what stands before each finding
 * @brief: leave out the advice
 */
struct report {
	const struct display *display;
	FILE *out;
	const char *prefix;
	bool brief;
};

static __printf(2, 3) void tell(const struct report *report, const char *format, ...)
{
	va_list args;

	if (report->brief)
		format = format_string("%.*s", (int)strcspn(format, "\n"), format);
	va_start(args, format);
	message_print(report->out, report->prefix, format, args);
	va_end(args);
}

static bool is_on(const struct report *report, const char *bus)
{
	return !strcmp(report->display->info.bus, bus);
}

/* Return: such as "DB4, DB5 and DB6", with each line's number raised by @offset. */
static const char *list(unsigned int lines, const char *name, int offset)
{
	const char *text = "";

	for (int line = 0; lines; line++) {
		if (!(lines & BIT(line)))
			continue;
		lines &= ~BIT(line);
		text = format_string("%s%s%s%d", text, !*text ? "" : lines ? ", " : " and ", name,
				     line + offset);
	}
	return text;
}

/* Adds where the pins are, except on a 40x4, whose order differs from maker to maker. */
static const char *pins(const struct report *report, const char *names, const char *numbers)
{
	if (report->display->info.controllers > 1)
		return names;
	return format_string("%s (usually %s)", names, numbers);
}

static void tell_lines(const struct report *report, unsigned int lines, const char *fault,
		       const char *cure)
{
	tell(report, "%s %s\nSwitch off, and find %s on the display.\n%s", list(lines, "DB", 0),
	     fault, pins(report, list(lines, "D", 0), list(lines, "pin ", DB0_PIN)), cure);
}

static void tell_each(const struct report *report, unsigned int lines, const char *fault,
		      const char *cure)
{
	for (int line = 0; line < 8; line++)
		if (lines & BIT(line))
			tell_lines(report, BIT(line), fault, cure);
}

static const char *other_wiring(const struct report *report)
{
	if (is_on(report, "gpio"))
		return "Check that each wire is on the GPIO that was given for it.";
	return "The backpack may be wired in another way: 'sudo lcdctl setup' finds out.";
}

static const char *why_unreadable(const struct report *report)
{
	bool has_node = display_has_node(report->display);

	if (is_on(report, "gpio") && has_node)
		return "Reading takes an overlay with pin_rw and busy_flag. " FIVE_VOLTS;
	if (is_on(report, "gpio"))
		return "Reading takes rw= in --gpio, and --allow-read. " FIVE_VOLTS;
	if (!is_on(report, "pcf8574"))
		return "Only a PCF8574 backpack, or a display on GPIO lines, can be read.";
	if (has_node)
		return "Its wiring has no pin for R/W, or the driver that is loaded is too old.";
	return "Its wiring has no pin for R/W, or its address is an unusual one: then give\n"
	       "--model pcf8574, if you are sure of the chip.";
}

static enum wires_verdict tell_trouble(const struct report *report, u32 trouble)
{
	const char *rw = pins(report, "R/W", "pin 5");

	switch (trouble) {
	case TEXTLCD_TROUBLE_RW_LOW:
		tell(report, "The test cannot tell: R/W is grounded, or touches RS or E.\n"
		     "A few backpacks are made with R/W at ground, and work. If this one does\n"
		     "not, look for a bridge of solder at %s.\n%s", rw, other_wiring(report));
		return WIRES_RW_LOW;
	case TEXTLCD_TROUBLE_RW_OPEN:
		tell(report, "R/W is open: the controller takes every write for a read.\n"
		     "Switch off, and solder %s again.", rw);
		return WIRES_FAULTY;
	case TEXTLCD_TROUBLE_MISWIRED:
		tell(report, "The controller does not answer: something else holds a control pin.\n"
		     "%s\nIf not, look for a bridge of solder at %s.", other_wiring(report),
		     pins(report, "RS, R/W and E", "pins 4 to 6"));
		return WIRES_NO_ANSWER;
	}
	tell(report, "The controller does not answer instructions: RS is probably open.\n"
	     "Switch off, and check the joint and the wire at %s.\nIf they are good, check %s.",
	     pins(report, "RS", "pin 4"), pins(report, "R/W and E", "pins 5 and 6"));
	return WIRES_FAULTY;
}

static enum wires_verdict tell_silence(const struct report *report, u32 silent)
{
	const char *enable = list(silent, "E", 1);

	if (silent != BIT(report->display->info.controllers) - 1) {
		tell(report, "The controller on %s does not answer, but the other one does.\n"
		     "Switch off, and check the joint and the wire at %s.", enable, enable);
		return WIRES_FAULTY;
	}

	tell(report, "The controller does not answer at all.\n"
	     "Switch off, and check the supply at %s,\nand the joints of %s.\n%s\n"
	     "If R/W is tied to ground%s, the test cannot tell:\n"
	     "such a display is silent, and may be sound. Judge it with 'lcdctl test'.",
	     pins(report, "VSS and VDD", "pins 1 and 2"),
	     pins(report, "E, R/W and RS", "pins 6, 5 and 4"), other_wiring(report),
	     is_on(report, "gpio") ? "" : ", as on a few backpacks");
	return WIRES_NO_ANSWER;
}

static enum wires_verdict tell_faults(const struct report *report,
				      const struct textlcd_lines *lines)
{
	const char *bridge = "Look for a bridge of solder or a stray wire there, and remove it.";
	const char *resolder = "Solder that pin again, on the display and on the backpack.";

	if (is_on(report, "gpio"))
		resolder = "Solder that pin again, and push its wire home or replace it.";

	tell_each(report, lines->stuck_low, "is stuck low: a short to ground?", bridge);
	tell_each(report, lines->stuck_high, "is stuck high: a short to the supply?", bridge);
	tell_each(report, lines->open, "is open: a loose wire or a bad joint?", resolder);
	if (lines->shorted)
		tell_lines(report, lines->shorted, "are shorted to each other.", bridge);

	if (__builtin_popcount(lines->flaky) == 1)
		tell_lines(report, lines->flaky, "is flaky: it fails now and then.", resolder);
	else if (lines->flaky)
		tell(report, "The display is flaky: its memory comes back wrong, on no one line.\n"
		     "Check the supply, and the joints of %s.\n"
		     "Then try shorter wires, and longer waits (exec_us, or --exec-time).",
		     pins(report, "RS, R/W and E", "pins 4 to 6"));
	return WIRES_FAULTY;
}

static enum wires_verdict tell_sound(const struct report *report, const struct textlcd_lines *lines)
{
	tell(report, "All %d data lines work.\n"
	     "The controller answers, and its memory gives every pattern back.\n"
	     "If you see nothing or only blocks, what remains is contrast or supply:\n"
	     "- Show some text, and turn the contrast screw slowly from end to end.\n"
	     "  It is the %s.\n"
	     "- Most modules need 5 V. At 3.3 V they answer, but their text is invisible.",
	     __builtin_popcount(lines->tested),
	     is_on(report, "gpio") ? "potentiometer that is wired to V0" :
				     "small potentiometer, usually blue, on the backpack");

	/* White text on blue cannot be seen without the light. */
	if (!is_on(report, "gpio"))
		tell(report, "If it is dark, check the backpack's jumper. If that is there, the\n"
		     "light may be switched the other way round: 'sudo lcdctl setup' finds out.");
	return WIRES_SOUND;
}

static bool is_sound(const struct textlcd_lines *lines)
{
	return !memcmp(lines, &(struct textlcd_lines){ lines->tested }, sizeof(*lines));
}

static enum wires_verdict run(struct display *display, const struct report *report, int runs)
{
	long long end = now_ms() + MOST_MS;
	struct textlcd_lines lines = {};
	int error;

	display_sync(display);
	do
		error = display_try(display, TEXTLCD_IOC_TEST_LINES, &lines);
	while (!error && is_sound(&lines) && --runs && now_ms() < end);

	if (error == -EOPNOTSUPP || error == -ENOTTY) {
		tell(report, "The test cannot tell: this display cannot be read.\n%s\n"
		     "'lcdctl test' shows patterns, to judge by eye.", why_unreadable(report));
		return WIRES_UNREADABLE;
	}
	if (error)
		display_fail(display, error);

	if (lines.trouble)
		return tell_trouble(report, lines.trouble);
	if (lines.silent)
		return tell_silence(report, lines.silent);
	return is_sound(&lines) ? tell_sound(report, &lines) : tell_faults(report, &lines);
}

enum wires_verdict wires_test(struct display *display, FILE *out, const char *prefix)
{
	return run(display, &(struct report){ display, out, prefix }, MOST_RUNS);
}

enum wires_verdict wires_test_briefly(struct display *display, FILE *out, const char *prefix)
{
	return run(display, &(struct report){ display, out, prefix, true }, 1);
}
