// SPDX-License-Identifier: GPL-2.0
/* What a paint sends, and in which order. lib/referee.h lists what is always checked. */
#include "lib/referee.h"
#include "lib/stream.h"
#include "lib/unit.h"

#define HISTORIES	360
#define CHANGES		50

FIXTURE(painter) {
	struct referee referee;
};

FIXTURE_SETUP(painter)
{
	referee_init(&self->referee, display_of(4, 1));
	referee_paint(&self->referee, TEXTLCD_PAINT_CHANGES);
	ASSERT_STREQ("SL", self->referee.log);
}

FIXTURE_TEARDOWN(painter)
{
}

static const char *paint(struct referee *referee, enum textlcd_paint_mode mode)
{
	referee_paint(referee, mode);
	return referee->log;
}

static const char *change(struct referee *referee, const char *bytes)
{
	say(referee->display, bytes);
	return paint(referee, TEXTLCD_PAINT_CHANGES);
}

TEST_F(painter, only_differences_are_sent)
{
	EXPECT_STREQ("GCCC", change(&self->referee, "abé"));
	EXPECT_STREQ("", change(&self->referee, "\fabé"));
	EXPECT_STREQ("C", change(&self->referee, "\rx"));
	EXPECT_STREQ("C", change(&self->referee, "é"));
	EXPECT_STREQ("L", change(&self->referee, "\e[L-"));
}

TEST_F(painter, a_glyph_that_returns_is_still_there)
{
	change(&self->referee, "é");
	EXPECT_STREQ("C", change(&self->referee, "\f"));
	EXPECT_STREQ("C", change(&self->referee, "é"));
}

TEST_F(painter, a_user_glyph_is_animated_in_place)
{
	change(&self->referee, "\e[LG101;\1\1");
	EXPECT_STREQ("G", change(&self->referee, "\e[LG102;"));
}

TEST_F(painter, text_changes_in_the_dark)
{
	EXPECT_STREQ("LC", change(&self->referee, "a\e[Ld"));
	EXPECT_STREQ("CL", change(&self->referee, "\e[LDb"));
}

TEST_F(painter, the_tall_font_goes_off_first_and_comes_on_last)
{
	EXPECT_STREQ("CL", change(&self->referee, "a\e[LF"));
	EXPECT_STREQ("LC", change(&self->referee, "b\e[Lf"));
}

TEST_F(painter, a_cell_leaves_a_slot_for_its_new_code_unless_that_is_loaded_too)
{
	self->referee.display->panel.missing_slots = 7;
	change(&self->referee, "é");
	EXPECT_STREQ("CGC", change(&self->referee, "\raę"));
	EXPECT_STREQ("CGC", change(&self->referee, "\bł"));
}

TEST_F(painter, a_repair_sends_everything)
{
	change(&self->referee, "é");
	EXPECT_STREQ("RGCCCC", paint(&self->referee, TEXTLCD_PAINT_REPAIR));
	EXPECT_STREQ("VRGCCCC", paint(&self->referee, TEXTLCD_PAINT_CHECK));
	self->referee.intact = true;
	EXPECT_STREQ("V", paint(&self->referee, TEXTLCD_PAINT_CHECK));
	EXPECT_EQ(2, self->referee.painter.repairs);
	EXPECT_STREQ("SGCL", paint(&self->referee, TEXTLCD_PAINT_START));
}

TEST_F(painter, what_failed_is_made_good)
{
	struct referee *referee = &self->referee;

	referee->error = -EIO;
	EXPECT_EQ(-EIO, referee_paint(referee, TEXTLCD_PAINT_CHANGES));
	EXPECT_STREQ("RCCCC", change(referee, ""));
	paint(referee, TEXTLCD_PAINT_START);
	referee->error = 0;
	EXPECT_STREQ("SL", change(referee, ""));
	EXPECT_STREQ("", change(referee, ""));
}

/* Random pieces seldom fill a screen this large, so each round adds a row of drawn letters. */
TEST(any_history_keeps_the_halves_of_a_40x4_apart)
{
	for (unsigned int n = 0; n < 18; n++) {
		struct display *display = display_of(40, 4);
		struct referee referee;
		unsigned int seed = n;

		display->panel.missing_slots = n % 2 ? 0 : n / 2;
		referee_init(&referee, display);
		for (int i = 0; i < CHANGES; i++) {
			say(display, "\n");
			for (int count = pick(&seed, 9); count; count--)
				textlcd_screen_put(&display->screen, L'А' + pick(&seed, 32));
			if (!pick(&seed, 4))
				random_change(&seed, display);
			paint(&referee, i % 10 ? TEXTLCD_PAINT_CHANGES : TEXTLCD_PAINT_REPAIR);
			ASSERT_STREQ("", change(&referee, ""));
		}
	}
}

TEST(any_history_gives_the_glass_of_a_fresh_paint)
{
	for (unsigned int n = 0; n < HISTORIES; n++) {
		struct display display;
		struct referee referee;
		unsigned int seed = n;

		display_init(&display, geometries[n % GEOMETRIES]);
		referee_init(&referee, &display);
		for (int i = 0; i < CHANGES; i++) {
			bool repair = !pick(&seed, 10);

			random_change(&seed, &display);
			paint(&referee, repair ? TEXTLCD_PAINT_REPAIR : TEXTLCD_PAINT_CHANGES);
			referee_compare_with_fresh(&referee);
			ASSERT_STREQ("", change(&referee, ""));
		}
	}
}

TEST_HARNESS_MAIN
