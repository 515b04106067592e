// SPDX-License-Identifier: GPL-2.0
/* Waits, the busy flag, and pins that fail. The clock is exact, so times can be asserted. */
#include "lib/unit.h"
#include "lib/wires.h"
#include "protocol/clock.h"

/* Return: the microseconds that it takes to paint @text. */
static u64 time_paint(struct wires *wires, const char *text)
{
	u64 start;

	wires_paint(wires, "", TEXTLCD_PAINT_CHANGES);
	start = textlcd_now();
	wires_paint(wires, text, TEXTLCD_PAINT_CHANGES);
	return (textlcd_now() - start) / NSEC_PER_USEC;
}

/* The same, to fill the screen with @letter. */
static u64 fill(struct wires *wires, char letter)
{
	char text[1 + TEXTLCD_MAX_CELLS + 1] = "\f";

	memset(text + 1, letter, textlcd_panel_cells(&wires->display.panel));
	return time_paint(wires, text);
}

TEST(two_controllers_share_their_waits)
{
	u64 one = fill(wires_new((struct geometry){ 40, 2 }, 4, 0), 'a');
	u64 two = fill(wires_new((struct geometry){ 40, 4 }, 4, 0), 'a');

	EXPECT_GE(one, 80 * 75);
	EXPECT_LE(two, one * 21 / 20);
}

TEST(sixteen_shapes_load_in_the_time_of_eight)
{
	u64 eight = time_paint(wires_new((struct geometry){ 40, 2 }, 4, 0), "ÀÉÎÕÇåøł");
	u64 sixteen = time_paint(wires_new((struct geometry){ 40, 4 }, 4, 0),
				 "ÀÉÎÕÇåøł\n\nБДЛЯЮШЩЖ");

	EXPECT_GE(eight, 72 * 75);
	EXPECT_LE(sixteen, eight * 21 / 20);
}

TEST(too_short_a_wait_is_caught)
{
	struct wires *wires = wires_new(geometries[0], 4, 0);

	wires->display.panel.exec_us = 39;
	fill(wires, 'a');
	EXPECT_NE(0, wires->model.counts.violations[MODEL_WHILE_BUSY]);
}

TEST(an_interrupt_while_e_is_high_does_not_shorten_its_low_time)
{
	for (u32 ns = 0; ns <= 2000; ns += 100) {
		struct wires *wires = wires_new(geometries[0], 4, ns % 200 ? MODEL_RW_WIRED : 0);

		wires->interrupt_ns = ns;
		fill(wires, 'a');
		EXPECT_TRUE(wires_show_frame(wires));
		EXPECT_EQ(0, wires_violations(wires));
	}
}

TEST(the_start_keeps_its_own_waits_on_a_fast_module)
{
	for (int bits = 4; bits <= 8; bits += 4) {
		struct wires *wires = wires_new(geometries[0], bits, 0);

		wires->display.panel.clear_us = 2200;
		fill(wires, 'a');
		EXPECT_TRUE(wires_show_frame(wires));
		EXPECT_EQ(0, wires_violations(wires));
	}
}

/* The look at the flag creeps earlier, until it comes just as the flag falls. */
TEST(an_instruction_keeps_its_distance_from_the_fall_of_the_flag)
{
	for (int bits = 4; bits <= 8; bits += 4) {
		struct wires *wires = wires_new(geometries[0], bits, MODEL_RW_WIRED);

		for (int frame = 0; frame < 80; frame++)
			fill(wires, 'a' + frame % 2);
		EXPECT_TRUE(wires->pins.link.polling);
		EXPECT_EQ(0, wires_violations(wires));
	}
}

TEST(the_busy_flag_follows_the_oscillator)
{
	struct wires *wires = wires_new(geometries[0], 4, MODEL_RW_WIRED);

	fill(wires, 'a');
	wires_fault(wires, MODEL_SPEED, 39, 1530);
	/* The pace is learnt a little with each byte. */
	for (int frame = 0; frame < 80; frame++)
		fill(wires, 'b' + frame % 2);
	EXPECT_LT(fill(wires, 'x'), 84 * 55);

	wires_fault(wires, MODEL_SPEED, 200, 3000);
	EXPECT_GT(fill(wires, 'y'), 80 * 200);
	EXPECT_TRUE(wires_show_frame(wires));
	EXPECT_EQ(0, wires_violations(wires));
}

TEST(a_stuck_flag_is_given_up_on)
{
	struct wires *wires = wires_new(geometries[0], 4, MODEL_RW_WIRED);

	fill(wires, 'a');
	wires_fault(wires, MODEL_STUCK_BUSY, 1, 0);
	EXPECT_LT(fill(wires, 'b'), 50000);
	EXPECT_EQ(1, wires->pins.link.busy_timeouts);
	EXPECT_TRUE(wires_show_frame(wires));
	EXPECT_EQ(0, wires_violations(wires));
}

TEST(a_failed_pin_is_reported_and_the_next_paint_repairs)
{
	for (int n = 0; n < 200; n++) {
		struct wires *wires = wires_new(geometries[0], 4, n % 2 ? MODEL_RW_WIRED : 0);

		fill(wires, 'a');
		wires->fail_in = 1 + n / 2;
		ASSERT_EQ(-EIO, wires_paint(wires, "\fżółw\ntwo rows", TEXTLCD_PAINT_CHANGES));
		ASSERT_EQ(0, wires_paint(wires, "", TEXTLCD_PAINT_CHANGES));
		EXPECT_TRUE(wires_show_frame(wires) && !(wires->levels & PIN(MODEL_PIN_RW)) &&
			    !wires->model.counts.violations[MODEL_BUS_FIGHT])
			TH_LOG("case %d", n);
	}
}

/* With 29 us for an instruction, only the long ones go through the queue. */
TEST(a_failure_at_any_operation_of_any_kind_of_paint_is_reported)
{
	static const enum textlcd_paint_mode modes[] = {
		TEXTLCD_PAINT_CHANGES, TEXTLCD_PAINT_CHECK, TEXTLCD_PAINT_START
	};

	for (int kind = 0; kind < 8 * ARRAY_SIZE(modes); kind++) {
		bool struck = true;

		for (int nth = 1; struck; nth++) {
			struct wires *wires = wires_new((struct geometry){ 2, 1 }, kind & 1 ? 8 : 4,
							kind & 2 ? MODEL_RW_WIRED : 0);
			int err;

			fill(wires, 'a');
			wires->display.panel.exec_us = kind & 4 ? 29 : 75;
			wires->fail_in = nth;
			err = wires_paint(wires, "\rb", modes[kind / 8]);
			struck = !wires->fail_in;
			ASSERT_EQ(struck ? -EIO : 0, err)
				TH_LOG("kind %d, operation %d", kind, nth);
		}
	}
}

TEST(each_controller_is_waited_for_alone_and_a_pause_shortens_no_wait)
{
	for (int readable = 0; readable < 2; readable++) {
		struct wires *wires = wires_new((struct geometry){ 40, 4 }, 8,
						readable ? MODEL_RW_WIRED : 0);
		struct textlcd_link *link = &wires->pins.link;
		u64 start = textlcd_now();

		link->ops->write(link, BIT(0), TEXTLCD_INSTRUCTION, 2, 9 * NSEC_PER_MSEC);
		link->ops->pause(link, NSEC_PER_MSEC);
		link->polling = readable;
		for (int controller = 1; controller >= 0; controller--) {
			link->ops->write(link, BIT(controller), TEXTLCD_INSTRUCTION, 2, 1);
			EXPECT_EQ(controller ? 1 : 9, (textlcd_now() - start) / NSEC_PER_MSEC);
		}
	}
}

TEST_HARNESS_MAIN
