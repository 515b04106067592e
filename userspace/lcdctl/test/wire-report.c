// SPDX-License-Identifier: GPL-2.0
/*
 * The words for what driver/protocol/hd44780-test.c finds. A message has the finding
 * on its first line, and then what to do. None names a data line that is sound.
 */

#include "lcdctl/cli/fail.h"
#include "lib/base/stop.h"
#include "pinout.h"
#include "wire-report.h"

/* A flaky joint takes time to show, so a sound display is tested up to one of these limits. */
#define MOST_RUNS	6
#define MOST_MS		2000

#define FIVE_VOLTS \
	"Use those only with a\n" \
	"3.3 V module or level shifters: a 5 V module that is read harms a 3.3 V board."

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

static bool is_40x4(const struct report *report)
{
	return report->display->info.controllers > 1;
}

static const char *pins(const struct report *report, enum pinout_group group)
{
	return pinout_group(group, is_40x4(report));
}

static void tell_lines(const struct report *report, unsigned int lines, const char *fault,
		       const char *cure)
{
	tell(report, "%s %s\nSwitch off, and find %s on the display.\n%s",
	     pinout_list(lines, "DB", 0), fault, pinout_data(lines, is_40x4(report)), cure);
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
	const struct spec *spec = &report->display->spec;
	bool has_node = display_has_node(report->display);

	if (is_on(report, "gpio") && has_node)
		return "Reading takes a line for R/W, and the parameter busy_flag. " FIVE_VOLTS;
	if (is_on(report, "gpio"))
		return "Reading takes rw= in --gpio, and --allow-read. " FIVE_VOLTS;
	if (!is_on(report, "pcf8574"))
		return "Only a PCF8574 backpack, or a display on GPIO lines, can be read.";
	if (!has_node && !catalogue_may_read(spec_address(spec), spec->chip_is_named))
		return "Other chips have that address too, and a read can hang them. Give\n"
		       "--model pcf8574, if you are sure of the chip.";
	return "Its wiring has no pin for R/W.";
}

static enum wires_verdict tell_trouble(const struct report *report, u32 trouble)
{
	const char *rw = pins(report, PINOUT_RW);

	switch (trouble) {
	case TEXTLCD_TROUBLE_RW_LOW:
		tell(report, "The test cannot tell: R/W is grounded, or touches RS or E.\n"
		     "A display that has no supply can look the same.\n"
		     "A few backpacks are made with R/W at ground, and work. If this one does\n"
		     "not, check the joints of %s,\n"
		     "and look for a bridge of solder at %s.\n%s",
		     pins(report, PINOUT_SUPPLY), rw, other_wiring(report));
		return WIRES_UNSURE;
	case TEXTLCD_TROUBLE_RW_OPEN:
		tell(report, "R/W is open: the controller takes every write for a read.\n"
		     "Switch off, and solder %s again.", rw);
		return WIRES_FAULTY;
	case TEXTLCD_TROUBLE_MISWIRED:
		tell(report, "The controller does not answer: something else holds a control pin.\n"
		     "%s\nIf not, look for a bridge of solder at %s.", other_wiring(report),
		     pins(report, PINOUT_CONTROL));
		return WIRES_NO_ANSWER;
	}
	tell(report, "The controller does not answer instructions: RS is probably open.\n"
	     "Switch off, and check the joint and the wire at %s.\nIf they are good, check %s.",
	     pins(report, PINOUT_RS), pins(report, PINOUT_RW_AND_E));
	return WIRES_FAULTY;
}

static enum wires_verdict tell_silence(const struct report *report, u32 silent)
{
	const char *enable = pinout_list(silent, "E", 1);

	if (silent != BIT(report->display->info.controllers) - 1) {
		tell(report, "The controller on %s does not answer, but the other one does.\n"
		     "Switch off, and check the joint and the wire at %s.", enable, enable);
		return WIRES_FAULTY;
	}

	tell(report, "The controller does not answer at all.\n"
	     "Switch off, and check the supply at %s,\nand the joints of %s.\n%s\n"
	     "If R/W is tied to ground%s, the test cannot tell:\n"
	     "such a display is silent, and may be sound. Judge it with 'lcdctl test'.",
	     pins(report, PINOUT_SUPPLY), pins(report, PINOUT_CONTROL), other_wiring(report),
	     is_on(report, "gpio") ? "" : ", as on a few backpacks");
	return WIRES_UNSURE;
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
		     pins(report, PINOUT_CONTROL));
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

	check_problem(display_sync(display));
	do
		error = display_try(display, TEXTLCD_IOC_TEST_LINES, &lines);
	while (!error && is_sound(&lines) && --runs && now_ms() < end);

	if (error == -EOPNOTSUPP) {
		tell(report, "The test cannot tell: this display cannot be read.\n%s\n"
		     "'lcdctl test' shows patterns, to judge by eye.", why_unreadable(report));
		return WIRES_UNREADABLE;
	}
	check_problem(display_problem(display, error));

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
