// SPDX-License-Identifier: GPL-2.0
/*
 * Finding the fault in an HD44780's wires. Each step does more to the display than
 * the one before, and is taken only if those before it found nothing:
 *
 *  1. The host moves the data lines alone, which shows those that are stuck or shorted.
 *  2. The status is read. No data is sent to a controller that stays silent, because
 *     its R/W may be tied to ground, and then its text could not be put back.
 *  3. Addresses are set and read back, many times.
 *  4. The text is saved, overwritten with patterns, and put back.
 *
 * The controller's pull-up makes an open line a 1. The instructions that set a DDRAM
 * address survive extra ones, so the search for a fault uses those.
 */
#include "hd44780-private.h"
#include "hd44780-test.h"

#define ALL_HIGH	0xff
/* On four lines, a flaky one can spoil most attempts to get in step. */
#define JOIN_TRIES	24
#define ECHO_ROUNDS	8
/* A flaky control line can look like a data line once, but not again and again. */
#define CONFIRM_ROUNDS	48
#define ANSWER_TRIES	2
#define WRITE_TRIES	8
/* The last cell in one-line mode, and an ordinary one with two lines */
#define ONE_LINE_END	0x4f

/* Valid in either line mode. Between them, they move each of four lines and DB0 to DB6 of eight. */
static const u8 addresses[] = { 0x00, 0x19, 0x4c, 0x26 };
/* A cell gets each of these, and the next cell their complement. */
static const u8 patterns[] = { 0x00, 0xff, 0x55, 0xaa, 0x33, 0xcc, 0x0f, 0xf0 };

/**
 * struct test - the test of one controller
 * @hd: the protocol
 * @controller: which one
 * @lines: the findings
 * @keeps_mode: the panel's two lines may be only a default
 * @high: the lines that have been read high
 * @low: the lines that have been read low
 */
struct test {
	struct textlcd_hd44780 *hd;
	int controller;
	struct textlcd_lines *lines;
	bool keeps_mode;
	u8 high;
	u8 low;
};

/* Return: the lines that carry those bits of a byte. */
static u8 lines_of(const struct test *test, u8 bits)
{
	return test->hd->link->width == 8 ? bits : (bits | bits << 4) & 0xf0;
}

static bool several(u8 lines)
{
	return lines & (lines - 1);
}

static u8 sense(struct textlcd_hd44780 *hd, u8 levels)
{
	return hd->error ? 0 : hd44780_note(hd, hd->link->ops->sense(hd->link, levels));
}

static void find_shorts(struct textlcd_hd44780 *hd, struct textlcd_lines *lines)
{
	u8 line, free;

	lines->stuck_low = ~sense(hd, ALL_HIGH) & lines->tested;
	lines->stuck_high = sense(hd, 0) & lines->tested;
	free = lines->tested & ~lines->stuck_low & ~lines->stuck_high;

	/* Either level may win, so each line stands alone in both. */
	for (line = 1; line; line <<= 1) {
		u8 dragged;

		if (!(line & free))
			continue;
		dragged = ((sense(hd, line) ^ line) | (sense(hd, ~line) ^ ~line)) & free;
		if (dragged)
			lines->shorted |= dragged | line;
	}
}

static u8 note_levels(struct test *test, u8 byte)
{
	test->high |= lines_of(test, byte);
	test->low |= lines_of(test, ~byte);
	return byte;
}

/* Return: the lines that the controller has not been seen to move. */
static u8 unmoved(const struct test *test)
{
	return ~(test->high & test->low) & test->lines->tested;
}

/* An open GPIO line keeps the charge of the last write, so that must always be the same. */
static u8 status(struct test *test)
{
	sense(test->hd, ALL_HIGH);
	return note_levels(test, textlcd_hd44780_read_status(test->hd, test->controller));
}

/* This follows status(), which has charged the lines. */
static u8 next_cell(struct test *test)
{
	return note_levels(test, textlcd_hd44780_read_data(test->hd, test->controller));
}

/* Return: whether the controller pulls a line low. @cursor gets its status as it was found. */
static bool answers(struct test *test, u8 *cursor)
{
	int tries = ANSWER_TRIES;

	*cursor = status(test);
	/* The address may be all ones, and on eight lines the controller may use only four. */
	while (!(test->low & ~test->lines->stuck_low) && tries--) {
		hd44780_seek(test->hd, test->controller, 0);
		status(test);
		status(test);
	}
	return test->low & ~test->lines->stuck_low;
}

/* A controller whose R/W is open would drive the data lines against every write. */
static bool talks_unasked(struct test *test)
{
	struct textlcd_hd44780 *hd = test->hd;

	if (hd->error || !hd->link->ops->overhear)
		return false;
	return hd44780_note(hd, hd->link->ops->overhear(hd->link, test->controller,
							hd44780_exec_ns(hd))) != ALL_HIGH;
}

/*
 * Return: the lines on which an address came back wrong. A controller whose RS is open
 * gives the last byte back once, which could pass for a status; hence the second read.
 */
static u8 echo(struct test *test, u8 address)
{
	u8 first;

	hd44780_seek(test->hd, test->controller, address);
	first = status(test);
	return lines_of(test, (first ^ address) | (status(test) ^ address));
}

static u8 echo_all(struct test *test, int rounds)
{
	u8 wrong = 0;
	size_t i;

	while (rounds--) {
		for (i = 0; i < ARRAY_SIZE(addresses); i++)
			wrong |= echo(test, addresses[i]);
	}
	return wrong;
}

/*
 * The line mode cannot be read, and getting in step sets it. But only in one-line mode does
 * the address counter return to 0 from there.
 */
static bool is_in_one_line(struct test *test)
{
	struct textlcd_hd44780 *hd = test->hd;
	u8 seek = HD_SET_DDRAM | ONE_LINE_END;
	int shift;

	/* A controller that is still in its 8-bit mode is busy after each strobe. */
	for (shift = 0; shift < 8; shift += hd->link->width)
		hd44780_send(hd, BIT(test->controller), TEXTLCD_STROBE, seek << shift,
			     hd44780_exec_ns(hd));
	if (status(test) != ONE_LINE_END)
		return false;
	next_cell(test);
	return !status(test);
}

/* Return: the lines that still go wrong. Several mean that the controller is not in step. */
static u8 join(struct test *test)
{
	int tries = JOIN_TRIES;
	u8 wrong;

	do {
		textlcd_hd44780_align(test->hd);
		textlcd_hd44780_set_modes(test->hd);
		wrong = echo_all(test, 1);
	} while (several(wrong) && --tries && !test->hd->error);
	return wrong;
}

/*
 * Moves a line of DDRAM to or from @bytes. At a wrong address every bit would seem
 * to fail, so that is checked first. Return: as echo().
 */
static u8 move_line(struct test *test, u8 address, u8 *bytes, bool writing)
{
	struct textlcd_hd44780 *hd = test->hd;
	u8 wrong = echo(test, address);
	int i;

	for (i = 0; i < TEXTLCD_LINE_CELLS && !wrong; i++) {
		if (writing)
			hd44780_send(hd, BIT(test->controller), TEXTLCD_DATA, bytes[i],
				     hd44780_exec_ns(hd));
		else
			bytes[i] = next_cell(test);
	}
	return wrong;
}

static u8 compare_line(struct test *test, u8 address, const u8 *bytes)
{
	u8 found[TEXTLCD_LINE_CELLS];
	u8 wrong = move_line(test, address, found, false);
	int i;

	if (wrong)
		return wrong;
	for (i = 0; i < TEXTLCD_LINE_CELLS; i++)
		wrong |= lines_of(test, found[i] ^ bytes[i]);
	return wrong;
}

static u8 write_line(struct test *test, u8 address, u8 *bytes)
{
	return move_line(test, address, bytes, true) ?: compare_line(test, address, bytes);
}

static u8 test_line(struct test *test, u8 address)
{
	u8 saved[TEXTLCD_LINE_CELLS], bytes[TEXTLCD_LINE_CELLS], wrong;
	size_t pass, i;

	wrong = move_line(test, address, saved, false) ?: compare_line(test, address, saved);
	if (wrong)
		return wrong;

	for (pass = 0; pass < ARRAY_SIZE(patterns) && !wrong; pass++) {
		for (i = 0; i < TEXTLCD_LINE_CELLS; i++)
			bytes[i] = i % 2 ? ~patterns[pass] : patterns[pass];
		wrong = write_line(test, address, bytes);
	}

	for (i = 0; i < WRITE_TRIES; i++) {
		u8 again = write_line(test, address, saved);

		if (!again)
			break;
		wrong = wrong ?: again;
	}
	return wrong;
}

/* Return: the lines of the first error. */
static u8 endure(struct test *test)
{
	bool one_line = textlcd_panel_is_one_line(test->hd->protocol.panel);

	return echo_all(test, ECHO_ROUNDS) ?: test_line(test, 0) ?:
	       test_line(test, one_line ? TEXTLCD_LINE_CELLS : TEXTLCD_SECOND_LINE);
}

/* Return: whether some line of the status is steady, and depends on the address. */
static bool obeys(struct test *test)
{
	u8 shaky = 0, ones = 0, zeros = 0;
	size_t i, again;

	for (i = 0; i < ARRAY_SIZE(addresses); i++) {
		u8 first;

		hd44780_seek(test->hd, test->controller, addresses[i]);
		first = status(test);
		for (again = 0; again < 4; again++)
			shaky |= first ^ status(test);
		ones |= first;
		zeros |= ~first;
	}
	return ones & zeros & ~shaky;
}

static void echo_data(struct test *test, u8 byte)
{
	hd44780_seek(test->hd, test->controller, 0);
	hd44780_send(test->hd, BIT(test->controller), TEXTLCD_DATA, byte,
		     hd44780_exec_ns(test->hd));
	hd44780_seek(test->hd, test->controller, 0);
	status(test);
	next_cell(test);
}

/*
 * A line has never moved, or no address has come back right. The fault may have
 * defeated the alignment, so this tries both nibble phases, and nothing in it depends
 * on the controller's width.
 */
static void explain_failure(struct test *test, u8 wrong)
{
	struct textlcd_lines *lines = test->lines;
	bool obeyed = false;
	int phase;

	textlcd_hd44780_align(test->hd);
	for (phase = 0; phase < 2; phase++) {
		obeyed |= obeys(test);
		echo_data(test, 0xff);
		echo_data(test, 0x00);
		hd44780_send(test->hd, BIT(test->controller), TEXTLCD_STROBE, HD_SET_DDRAM,
			     hd44780_clear_ns(test->hd));
	}

	if (unmoved(test) == lines->tested)
		lines->silent |= BIT(test->controller);
	else if (!obeyed)
		lines->trouble = TEXTLCD_TROUBLE_DISOBEYS;
	else if (unmoved(test))
		/* Only a host's pull-down makes an open line read low. */
		lines->open |= (~test->low & lines->tested) ?: unmoved(test);
	else
		lines->flaky |= wrong;
}

static void test_controller(struct test *test)
{
	struct textlcd_lines *lines = test->lines;
	u8 cursor, wrong;
	bool in_step, one_line;

	if (!answers(test, &cursor)) {
		lines->silent |= BIT(test->controller);
		return;
	}
	/* A stuck line garbles the instructions, and would make others look open. */
	if (lines->stuck_low || lines->stuck_high)
		return;
	if (talks_unasked(test)) {
		lines->trouble = TEXTLCD_TROUBLE_RW_OPEN;
		return;
	}

	one_line = test->keeps_mode && is_in_one_line(test);
	wrong = join(test);
	in_step = !several(wrong);
	wrong = wrong ?: endure(test);
	if (!in_step || (!several(wrong) && wrong & unmoved(test)))
		explain_failure(test, wrong);
	else if (wrong)
		lines->flaky |= wrong | echo_all(test, CONFIRM_ROUNDS);

	if (one_line && !wrong)
		hd44780_instruct(test->hd, BIT(test->controller), HD_FUNCTION |
				 (test->hd->link->width == 8 ? HD_FUNCTION_8_BITS : 0));
	hd44780_seek(test->hd, test->controller, cursor & ~TEXTLCD_BUSY_FLAG);
}

static void test_all(struct textlcd_hd44780 *hd, struct textlcd_lines *lines, bool keeps_mode)
{
	struct textlcd_link *link = hd->link;
	u32 controller;

	hd44780_pause(hd, hd44780_power_up_ns(hd));
	if (link->ops->inspect && !hd->error)
		lines->trouble = hd44780_note(hd, link->ops->inspect(link));
	if (!lines->trouble)
		find_shorts(hd, lines);

	for (controller = 0; controller < link->controllers; controller++) {
		if (!lines->trouble && !lines->shorted && !lines->flaky)
			test_controller(&(struct test){ hd, controller, lines, keeps_mode });
	}

	if (lines->silent == hd44780_all(hd) && !lines->stuck_low && !lines->stuck_high)
		lines->open = lines->tested;
}

static int run_test(struct textlcd_hd44780 *hd, struct textlcd_lines *lines, bool keeps_mode)
{
	u8 tested = hd->link->width == 8 ? 0xff : 0xf0;
	int err;

	*lines = (struct textlcd_lines){ .tested = tested };
	hd->link->polling = false;
	test_all(hd, lines, keeps_mode);

	err = hd->protocol.ops->finish(&hd->protocol);
	if (err != TEXTLCD_MISWIRED)
		return err;
	*lines = (struct textlcd_lines){ .tested = tested, .trouble = TEXTLCD_TROUBLE_MISWIRED };
	return 0;
}

int textlcd_hd44780_test_lines(struct textlcd_hd44780 *hd, struct textlcd_lines *lines)
{
	return run_test(hd, lines, false);
}

/* A stray byte could switch a WS0010's supply off, so it gets nothing before it is in step. */
int textlcd_hd44780_test_unpainted(struct textlcd_hd44780 *hd, struct textlcd_lines *lines)
{
	const struct textlcd_panel *panel = hd->protocol.panel;

	return run_test(hd, lines, !textlcd_panel_is_one_line(panel) && panel->controllers == 1 &&
			!panel->ws0010);
}
