// SPDX-License-Identifier: GPL-2.0
/* Reading a controller back. */
#include "lib/unit.h"
#include "lib/wires.h"

static struct wires *painted(int bits)
{
	struct wires *wires = wires_new(geometries[0], bits, MODEL_RW_WIRED);

	wires_paint(wires, "ąćęłńóśź\nall eight slots\nare in use", TEXTLCD_PAINT_CHANGES);
	wires->model.counts = (struct model_counts){};
	return wires;
}

TEST(a_healthy_display_gets_no_data)
{
	for (int bits = 4; bits <= 8; bits += 4) {
		struct wires *wires = painted(bits);

		ASSERT_EQ(0, wires_paint(wires, "", TEXTLCD_PAINT_CHECK));
		EXPECT_EQ(0, wires->model.counts.ddram_writes + wires->model.counts.cgram_writes);
		EXPECT_EQ(0, wires->painter.repairs);
		EXPECT_EQ(0, wires_violations(wires));
	}
}

TEST(a_check_finds_or_undoes_every_fault)
{
	static const enum model_fault_type types[] = {
		MODEL_STRAY_STROBE, MODEL_STRAY_BYTE, MODEL_SCRAMBLE_DDRAM, MODEL_SCRAMBLE_CGRAM,
		MODEL_POWER_LOSS,
	};

	for (int bits = 4; bits <= 8; bits += 4) {
		struct wires *wires = painted(bits);

		for (size_t n = 0; n < ARRAY_SIZE(types) * 0x200; n++) {
			wires_fault(wires, types[n >> 9], n & 0xff, n >> 8 & 1);
			ASSERT_EQ(0, wires_paint(wires, "", TEXTLCD_PAINT_CHECK));
			ASSERT_TRUE(wires_show_frame(wires))
				TH_LOG("%d bits, fault %#zx", bits, n);
		}
	}
}

TEST(a_check_looks_at_each_row_of_the_slots_in_use_and_at_no_other)
{
	struct wires *wires = wires_new(geometries[0], 4, MODEL_RW_WIRED);

	wires_paint(wires, "\e[LG01f;\e[LG71f;", TEXTLCD_PAINT_CHANGES);
	for (int row = 0; row < TEXTLCD_GLYPHS * TEXTLCD_GLYPH_ROWS; row++) {
		wires->painter.repairs = 0;
		wires->painter.glass.cgram[0].glyphs[row / 8][row % 8] ^= 1;
		wires_paint(wires, "", TEXTLCD_PAINT_CHECK);
		EXPECT_EQ(row < 8 || row >= 56, wires->painter.repairs);
	}
}

TEST(a_check_holds_each_controller_to_its_own_slots)
{
	struct wires *wires = wires_new((struct geometry){ 40, 4 }, 4, MODEL_RW_WIRED);

	wires_paint(wires, "é\n\nЖЯ", TEXTLCD_PAINT_CHANGES);
	for (int chip = 0; chip < 2; chip++) {
		for (int slot = 0; slot < 3; slot++) {
			wires->painter.repairs = 0;
			wires->painter.glass.cgram[chip].glyphs[slot][0] ^= 1;
			wires_paint(wires, "", TEXTLCD_PAINT_CHECK);
			EXPECT_EQ(slot <= chip, wires->painter.repairs);
			EXPECT_TRUE(wires_show_frame(wires));
		}
	}
}

/* Out of step, any instruction could become a clear. */
TEST(a_check_finds_a_slipped_nibble_before_it_writes)
{
	struct wires *wires = painted(4);

	for (int nibble = 0; nibble < 16; nibble++) {
		wires_paint(wires, "", TEXTLCD_PAINT_CHECK);
		wires_fault(wires, MODEL_STRAY_STROBE, nibble << 4, 0);
		wires->model.counts.strobes = 0;
		wires->model.counts.reads = 0;
		EXPECT_FALSE(wires->hd.protocol.ops->verify(&wires->hd.protocol,
							    &wires->painter.glass));
		EXPECT_EQ(wires->model.counts.reads, wires->model.counts.strobes);
		wires_paint(wires, "", TEXTLCD_PAINT_REPAIR);
	}
}

TEST(a_module_that_cannot_be_read_is_not_polled)
{
	struct wires *wires = wires_new(geometries[0], 4, MODEL_RW_WIRED);

	wires->model.wired &= ~PIN(MODEL_PIN_RW);
	ASSERT_EQ(0, wires_paint(wires, "R/W is tied low", TEXTLCD_PAINT_CHANGES));
	EXPECT_FALSE(wires->pins.link.polling);
	EXPECT_TRUE(wires_show_frame(wires));
}

TEST_HARNESS_MAIN
