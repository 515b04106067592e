// SPDX-License-Identifier: GPL-2.0
/* The test of the wires, against each single fault, on each kind of link. */
#include "lib/unit.h"
#include "lib/wires.h"
#include "protocol/clock.h"
#include "protocol/hd44780-test.h"

#define RS		PIN(MODEL_PIN_RS)
#define RW		PIN(MODEL_PIN_RW)
#define E1		PIN(MODEL_PIN_E1)
#define E2		PIN(MODEL_PIN_E2)

/* DB4 to DB7, E1, E2, RS, R/W and the light */
static const struct textlcd_wiring usual = { { 0x10, 0x20, 0x40, 0x80, 4, 0, 1, 2, 8 } };
static const struct textlcd_wiring without_rw = { { 0x10, 0x20, 0x40, 0x80, 4, 0, 1, 0, 8 } };
static const struct textlcd_wiring two_enables = { { 0x10, 0x20, 0x40, 0x80, 4, 8, 1, 2, 0 } };
static const struct textlcd_wiring inverted = { { 1, 2, 4, 8, 0x10, 0, 0x40, 0x20, 0x80 }, true };
static const struct textlcd_wiring swapped = { { 1, 2, 4, 8, 0x40, 0, 0x10, 0x20, 0x80 } };

/* How the test finds the controller */
enum past { FRESH, PAINTED, SLIPPED, PAINTED_WITH_THE_FAULT, FAULTY_FROM_THE_START, PASTS };

FIXTURE(link) {};

FIXTURE_VARIANT(link) {
	struct geometry geometry;
	int bits;
	u32 flags;
	const struct textlcd_wiring *wiring;
	u32 hz;
	bool pulls_down;
};

FIXTURE_VARIANT_ADD(link, four_lines) { { 20, 4 }, 4 };
FIXTURE_VARIANT_ADD(link, eight_lines) { { 16, 2 }, 8 };
FIXTURE_VARIANT_ADD(link, four_lines_pulled_down) { { 16, 2 }, 4, .pulls_down = true };
FIXTURE_VARIANT_ADD(link, eight_lines_pulled_down) { { 16, 2 }, 8, .pulls_down = true };
FIXTURE_VARIANT_ADD(link, one_row) { { 8, 1 }, 4 };
FIXTURE_VARIANT_ADD(link, odd_counter) { { 16, 2 }, 4, MODEL_ODD_COUNTER };
FIXTURE_VARIANT_ADD(link, two_controllers) { { 40, 4 }, 4 };
FIXTURE_VARIANT_ADD(link, two_controllers_on_eight_lines) { { 40, 4 }, 8 };
FIXTURE_VARIANT_ADD(link, usual_backpack) { { 16, 2 }, 4, 0, &usual, 100000 };
FIXTURE_VARIANT_ADD(link, inverted_backpack) { { 20, 4 }, 4, 0, &inverted, 1000000 };
FIXTURE_VARIANT_ADD(link, backpack_with_two_enables) { { 40, 4 }, 4, 0, &two_enables, 400000 };

FIXTURE_SETUP(link) {}
FIXTURE_TEARDOWN(link) {}

#define VARIANT	FIXTURE_VARIANT(link)

static u8 tested(const VARIANT *variant)
{
	return variant->bits == 8 ? 0xff : 0xf0;
}

static void paint(struct wires *wires)
{
	wires_paint(wires, "\fąćęłńóśź\nall eight slots\e[4;2Hx\e[1;3H\e[LC",
		    TEXTLCD_PAINT_REPAIR);
}

static struct wires *broken(const VARIANT *variant, enum past past, enum model_fault_type type,
			    u32 value, u32 arg)
{
	const struct textlcd_wiring *wiring = variant->wiring;
	struct wires *wires = wiring ?
		wires_new_backpack(variant->geometry, variant->hz, wiring, wiring) :
		wires_new(variant->geometry, variant->bits, variant->flags | MODEL_RW_WIRED);

	wires->pulls_down = variant->pulls_down;
	if (past != FRESH && past != FAULTY_FROM_THE_START)
		paint(wires);
	if (past == SLIPPED)
		wires_fault(wires, MODEL_STRAY_STROBE, 0x80, 0);
	wires_fault(wires, type, value, arg);
	if (past >= PAINTED_WITH_THE_FAULT)
		paint(wires);
	wires->model.counts = (struct model_counts){};
	return wires;
}

/* Each test is a process of its own, and may choose direct mode's entry. */
static int (*entry)(struct textlcd_hd44780 *hd, struct textlcd_lines *lines) =
	textlcd_hd44780_test_lines;

static struct textlcd_lines examine(struct wires *wires)
{
	struct textlcd_lines lines;

	if (entry(&wires->hd, &lines))
		abort();
	return lines;
}

static unsigned int fights(const struct wires *wires)
{
	return wires->model.counts.violations[MODEL_BUS_FIGHT];
}

static bool finds(struct wires *wires, struct textlcd_lines expected)
{
	struct textlcd_lines lines = examine(wires);

	expected.tested = wires->model.wired & DATA_PINS;
	if (!memcmp(&lines, &expected, sizeof(lines)) && !fights(wires))
		return true;

	printf("# low %x high %x open %x shorted %x flaky %x silent %x trouble %u fights %u\n",
	       lines.stuck_low, lines.stuck_high, lines.open, lines.shorted, lines.flaky,
	       lines.silent, lines.trouble, fights(wires));
	fflush(stdout);
	return false;
}

#define FINDS(wires, ...)	finds(wires, (struct textlcd_lines){ __VA_ARGS__ })

/* Whether the fault is found after each past */
static bool always_finds(const VARIANT *variant, enum model_fault_type type, u32 pins,
			 struct textlcd_lines expected)
{
	bool found = true;

	for (enum past past = 0; past < PASTS; past++) {
		if (finds(broken(variant, past, type, pins, 0), expected))
			continue;
		printf("# that was fault %d on %#x, after past %d\n", type, pins, past);
		fflush(stdout);
		found = false;
	}
	return found;
}

#define ALWAYS_FINDS(type, pins, ...) \
	always_finds(variant, type, pins, (struct textlcd_lines){ __VA_ARGS__ })

TEST_F(link, a_sound_display_passes)
{
	EXPECT_TRUE(ALWAYS_FINDS(MODEL_OPEN_LINES, 0));
	EXPECT_TRUE(ALWAYS_FINDS(MODEL_NO_CONTRAST, 1));
}

TEST_F(link, a_sound_display_keeps_all_that_it_holds)
{
	struct wires *wires = broken(variant, PAINTED, MODEL_STRAY_BYTE, 0x18, 0);
	struct panel before = wires->model;

	ASSERT_TRUE(FINDS(wires));
	for (int chip = 0; chip < MODEL_MAX_CHIPS; chip++)
		EXPECT_EQ(0, memcmp(&before.chip[chip].reg, &wires->model.chip[chip].reg,
				    sizeof(struct model_chip)));
	EXPECT_EQ(before.backlight, wires->model.backlight);
	EXPECT_EQ(0, wires->model.counts.lightings + wires->model.counts.blankings);
	EXPECT_EQ(0, wires_violations(wires));
	EXPECT_EQ(0, wires->model.levels & (RW | E1 | E2));
	EXPECT_LE(8 * 80, wires->model.counts.ddram_writes);
}

TEST_F(link, a_fresh_display_is_not_hurried)
{
	struct wires *wires = broken(variant, FRESH, MODEL_OPEN_LINES, 0, 0);

	for (int chip = 0; chip < wires->model.config.chips; chip++)
		chip_power_on(&wires->model, &wires->model.chip[chip], textlcd_now());
	ASSERT_TRUE(FINDS(wires));
	EXPECT_EQ(0, wires_violations(wires));
}

TEST_F(link, each_bad_line_is_named)
{
	for (u32 line = 0x80; line & tested(variant); line >>= 1) {
		EXPECT_TRUE(ALWAYS_FINDS(MODEL_OPEN_LINES, line, .open = line));
		EXPECT_TRUE(ALWAYS_FINDS(MODEL_STUCK_LOW, line, .stuck_low = line));
		EXPECT_TRUE(ALWAYS_FINDS(MODEL_STUCK_HIGH, line, .stuck_high = line));
	}
}

TEST_F(link, the_look_at_the_line_mode_harms_and_hides_nothing)
{
	struct wires *wires = broken(variant, PAINTED, MODEL_OPEN_LINES, 0, 0);

	entry = textlcd_hd44780_test_unpainted;
	EXPECT_TRUE(FINDS(wires) && wires_show_frame(wires));
	EXPECT_EQ(0, wires_violations(wires));
	wires = broken(variant, FRESH, MODEL_OPEN_LINES, 0, 0);
	EXPECT_TRUE(FINDS(wires));
	EXPECT_EQ(0, wires_violations(wires));

	EXPECT_TRUE(ALWAYS_FINDS(MODEL_OPEN_LINES, 0));
	EXPECT_TRUE(ALWAYS_FINDS(MODEL_OPEN_LINES, RS, .trouble = TEXTLCD_TROUBLE_DISOBEYS));
	for (u32 line = 0x80; line & tested(variant); line >>= 1)
		EXPECT_TRUE(ALWAYS_FINDS(MODEL_OPEN_LINES, line, .open = line));
}

TEST_F(link, each_pair_is_named)
{
	for (u32 pair = 1; pair <= 0xff; pair++) {
		if (__builtin_popcount(pair) != 2 || pair & ~tested(variant))
			continue;
		EXPECT_TRUE(ALWAYS_FINDS(MODEL_SHORTED_LINES, pair, .shorted = pair));
		if (!variant->pulls_down)
			EXPECT_TRUE(ALWAYS_FINDS(MODEL_OPEN_LINES, pair, .open = pair));
	}
}

TEST_F(link, each_flaky_line_is_named)
{
	for (u32 line = 0x80; line & tested(variant); line >>= 1) {
		for (u32 odds = 3; odds < 100; odds *= 3) {
			for (enum past past = 0; past < PASTS; past++) {
				struct wires *wires = broken(variant, past, MODEL_FLAKY_LINES, line,
							     odds);

				wires->model.random = line * odds + past;
				EXPECT_TRUE(FINDS(wires, .flaky = line))
					TH_LOG("line %#x, 1 in %u, past %d", line, odds, past);
			}
		}
	}
}

TEST_F(link, a_flaky_control_line_is_no_pass_and_blames_no_one_line)
{
	for (u32 seed = 0; seed < 8; seed++) {
		struct wires *wires = broken(variant, PAINTED, MODEL_FLAKY_LINES,
					     seed % 2 ? RS : E1, 100);
		struct textlcd_lines lines;

		wires->model.random = seed;
		lines = examine(wires);
		EXPECT_LT(1, __builtin_popcount(lines.flaky))
			TH_LOG("seed %u: flaky %x, trouble %u", seed, lines.flaky, lines.trouble);
		EXPECT_EQ(0, lines.open + fights(wires));
	}
}

TEST_F(link, the_text_survives_a_late_glitch)
{
	struct wires *wires = broken(variant, PAINTED, MODEL_OPEN_LINES, 0, 0);

	wires->model.waiting = (struct model_fault){ MODEL_FLAKY_LINES, 0, 900, 0x40, 300 };
	wires->model.waiting.after /= variant->bits / 4;
	EXPECT_TRUE(FINDS(wires, .flaky = 0x40));
	EXPECT_TRUE(wires_show_frame(wires));
}

TEST_F(link, a_silent_controller_is_told_from_a_deaf_one)
{
	bool two = variant->geometry.cols == 40;

	EXPECT_TRUE(ALWAYS_FINDS(MODEL_DEAD, 1, .silent = two ? 3 : 1, .open = tested(variant)));
	EXPECT_TRUE(ALWAYS_FINDS(MODEL_OPEN_LINES, E1, .silent = 1,
				 .open = two ? 0 : tested(variant)));
	EXPECT_TRUE(ALWAYS_FINDS(MODEL_OPEN_LINES, E2, .silent = two ? 2 : 0));
	EXPECT_TRUE(ALWAYS_FINDS(MODEL_OPEN_LINES, RS, .trouble = TEXTLCD_TROUBLE_DISOBEYS));
}

static const VARIANT backpack = { { 16, 2 }, 4, 0, &usual, 100000 };

/* The bits that each cell of DDRAM has held as ones, and as zeros */
static u8 ones[MODEL_MAX_CHIPS][MODEL_DDRAM_SIZE], zeros[MODEL_MAX_CHIPS][MODEL_DDRAM_SIZE];

static void note_bits(struct panel *model)
{
	for (int chip = 0; chip < model->config.chips; chip++) {
		for (int cell = 0; cell < MODEL_DDRAM_SIZE; cell++) {
			ones[chip][cell] |= model->chip[chip].reg.ddram[cell];
			zeros[chip][cell] |= ~model->chip[chip].reg.ddram[cell];
		}
	}
}

static int cells_tried(int chip)
{
	int count = 0;

	for (int cell = 0; cell < MODEL_DDRAM_SIZE; cell++)
		count += (ones[chip][cell] & zeros[chip][cell]) == 0xff;
	return count;
}

TEST(every_cell_of_each_layout_is_tried_and_put_back_on_each_link)
{
	for (int n = 0; n < 3 * GEOMETRIES; n++) {
		VARIANT link = { geometries[n / 3], n % 3 == 1 ? 8 : 4, .hz = 400000 };
		int chips = link.geometry.cols * link.geometry.rows > 80 ? 2 : 1;
		struct wires *wires;

		if (n % 3 == 2)
			link.wiring = chips == 2 ? &two_enables : &usual;
		wires = broken(&link, PAINTED, MODEL_OPEN_LINES, 0, 0);
		memset(ones, 0, sizeof(ones));
		memset(zeros, 0, sizeof(zeros));
		wires->model.observe = note_bits;

		EXPECT_TRUE(FINDS(wires) && wires_show_frame(wires) && !wires_violations(wires))
			TH_LOG("layout %d, link %d", n / 3, n % 3);
		for (int chip = 0; chip < chips; chip++)
			EXPECT_EQ(80, cells_tried(chip))
				TH_LOG("layout %d, link %d", n / 3, n % 3);
	}
}

TEST(the_line_mode_stays_although_the_size_is_wrong)
{
	entry = textlcd_hd44780_test_unpainted;
	for (int bits = 4; bits <= 8; bits += 4) {
		struct wires *wires = wires_new((struct geometry){ 8, 1 }, bits, MODEL_RW_WIRED);
		struct model_chip before;

		paint(wires);
		before = wires->model.chip[0].reg;
		wires->display.panel.rows = 2;
		EXPECT_TRUE(FINDS(wires));
		EXPECT_EQ(0, memcmp(&before, &wires->model.chip[0].reg, sizeof(before)));
		EXPECT_EQ(0, wires_violations(wires));
	}
}

TEST(a_backpack_shows_its_control_lines)
{
	const VARIANT *variant = &backpack;

	EXPECT_TRUE(ALWAYS_FINDS(MODEL_STUCK_LOW, RW, .trouble = TEXTLCD_TROUBLE_RW_LOW));
	EXPECT_TRUE(ALWAYS_FINDS(MODEL_STUCK_LOW, RS, .trouble = TEXTLCD_TROUBLE_MISWIRED));
	EXPECT_TRUE(ALWAYS_FINDS(MODEL_STUCK_LOW, E1, .trouble = TEXTLCD_TROUBLE_MISWIRED));
	EXPECT_TRUE(ALWAYS_FINDS(MODEL_OPEN_LINES, RW, .trouble = TEXTLCD_TROUBLE_RW_OPEN));
}

TEST(a_backpack_that_cannot_be_read_keeps_its_text)
{
	struct wires *wires = wires_new_backpack(backpack.geometry, backpack.hz, &without_rw,
						 &usual);

	wires_paint(wires, "R/W is grounded", TEXTLCD_PAINT_CHANGES);
	EXPECT_TRUE(FINDS(wires, .silent = 1, .open = 0xf0));
	EXPECT_TRUE(wires_show_frame(wires));
	EXPECT_EQ(0, wires_violations(wires));
}

TEST(a_wrong_wiring_blames_no_line)
{
	const struct textlcd_wiring *const wirings[] = { &usual, &inverted, &swapped };

	for (int n = 0; n < 2 * 3 * 3; n++) {
		const struct textlcd_wiring *real = wirings[n % 3], *told = wirings[n / 3 % 3];
		struct wires *wires = wires_new_backpack(backpack.geometry, 100000, real, told);
		struct textlcd_lines lines;
		bool fresh = n < 3 * 3;

		if (real == told)
			continue;
		if (!fresh)
			paint(wires);
		wires->model.counts = (struct model_counts){};
		lines = examine(wires);
		EXPECT_TRUE(lines.silent || lines.trouble == TEXTLCD_TROUBLE_MISWIRED);
		/* The look that shows the wrong wiring holds a real data line low. */
		EXPECT_GE(1, fights(wires));
	}
}

TEST(a_bus_error_is_no_verdict)
{
	for (int transfer = 1; transfer < 2000; transfer += 1 + transfer / 4) {
		struct wires *wires = broken(&backpack, PAINTED, MODEL_OPEN_LINES, 0, 0);
		struct textlcd_lines lines;

		wires->fail_in = transfer;
		ASSERT_EQ(-EIO, textlcd_hd44780_test_lines(&wires->hd, &lines));
		paint(wires);
		ASSERT_TRUE(wires_show_frame(wires));
		ASSERT_EQ(0, fights(wires));
	}
}

TEST_HARNESS_MAIN
