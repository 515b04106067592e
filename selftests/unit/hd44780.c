// SPDX-License-Identifier: GPL-2.0
/* The instruction set, judged by a model's glass. */
#include "lib/stream.h"
#include "lib/unit.h"
#include "lib/wires.h"

#define SCENE	"\fzażółć\ngęślą\njaźń\n4\e[LC"

FIXTURE(module) {};

FIXTURE_VARIANT(module) {
	int bits;
	u32 flags;
};

FIXTURE_VARIANT_ADD(module, four_bits) { 4, 0 };
FIXTURE_VARIANT_ADD(module, eight_bits) { 8, 0 };
FIXTURE_VARIANT_ADD(module, odd_counter) { 4, MODEL_ODD_COUNTER };
FIXTURE_VARIANT_ADD(module, busy_flag) { 4, MODEL_RW_WIRED };
FIXTURE_VARIANT_ADD(module, ws0010) { 4, MODEL_WS0010 };

FIXTURE_SETUP(module)
{
}

FIXTURE_TEARDOWN(module)
{
}

TEST_F(module, the_glass_follows_any_changes)
{
	for (unsigned int n = 0; n < GEOMETRIES; n++) {
		struct wires *wires = wires_new(geometries[n], variant->bits, variant->flags);
		unsigned int seed = n;

		for (int i = 0; i < 300; i++) {
			random_change(&seed, &wires->display);
			ASSERT_EQ(0, wires_paint(wires, "", TEXTLCD_PAINT_CHANGES));
			ASSERT_TRUE(wires_show_frame(wires))
				TH_LOG("seed %u, change %d", n, i);
		}
		EXPECT_EQ(0, wires_violations(wires));
	}
}

TEST_F(module, a_repair_undoes_any_stray_strobe_or_byte)
{
	struct wires *wires = wires_new(geometries[0], variant->bits, variant->flags);

	wires_paint(wires, SCENE, TEXTLCD_PAINT_CHANGES);
	for (int stray = 0; stray < 0x400; stray++) {
		wires_fault(wires, stray & 0x200 ? MODEL_STRAY_BYTE : MODEL_STRAY_STROBE,
			    stray & 0xff, !!(stray & 0x100));
		ASSERT_EQ(0, wires_paint(wires, "", TEXTLCD_PAINT_REPAIR));
		ASSERT_TRUE(wires_show_frame(wires) && !wires_violations(wires))
			TH_LOG("fault %#x", stray);
	}
}

TEST_F(module, a_repair_does_not_blank_a_healthy_display)
{
	struct wires *wires = wires_new(geometries[2], variant->bits, variant->flags);

	wires_paint(wires, SCENE, TEXTLCD_PAINT_CHANGES);
	wires->model.counts = (struct model_counts){};
	wires_paint(wires, "", TEXTLCD_PAINT_REPAIR);
	EXPECT_EQ(0, wires->model.counts.clears);
	EXPECT_EQ(0, wires->model.counts.blankings);
	EXPECT_LE(TEXTLCD_MAX_CELLS, wires->model.counts.ddram_writes);
}

TEST(one_cell_costs_two_bytes_and_none_costs_none)
{
	struct wires *wires = wires_new(geometries[0], 8, 0);

	wires_paint(wires, "one\ntwo", TEXTLCD_PAINT_CHANGES);
	wires->model.counts.strobes = 0;
	wires_paint(wires, "\fone\ntwo\e[H", TEXTLCD_PAINT_CHANGES);
	EXPECT_EQ(0, wires->model.counts.strobes);
	wires_paint(wires, "O", TEXTLCD_PAINT_CHANGES);
	EXPECT_EQ(2, wires->model.counts.strobes);
}

TEST(sizes_that_the_controllers_can_address)
{
	static const struct {
		u32 cols, rows, controllers;
		bool fits;
	} sizes[] = {
		{ 1, 1, 1, true }, { 40, 2, 1, true }, { 20, 4, 1, true }, { 40, 4, 2, true },
		{ 0, 2, 1 }, { 41, 1, 1 }, { 21, 4, 1 }, { 20, 3, 1 }, { 20, 0, 1 }, { 40, 2, 2 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(sizes); i++) {
		struct textlcd_panel panel = {
			"", sizes[i].cols, sizes[i].rows, sizes[i].controllers
		};

		EXPECT_EQ(sizes[i].fits, textlcd_hd44780_fits(&panel));
	}
}

TEST_HARNESS_MAIN
