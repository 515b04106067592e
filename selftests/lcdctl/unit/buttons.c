// SPDX-License-Identifier: GPL-2.0
/*
 * Which way each event of an input device turns the pages. A pipe stands for the device.
 */

#include <fcntl.h>
#include <linux/input.h>

#include "lcdctl/status/buttons.h"
#include "lib/unit.h"

TEST(each_kind_of_event)
{
	static const int cases[][4] = {
		{ EV_KEY, KEY_LEFT, 1, -1 }, { EV_KEY, KEY_UP, 1, -1 }, { EV_KEY, KEY_BACK, 1, -1 },
		{ EV_KEY, KEY_PAGEUP, 1, -1 }, { EV_KEY, KEY_PREVIOUS, 1, -1 },
		{ EV_KEY, KEY_PREVIOUSSONG, 1, -1 }, { EV_KEY, BTN_DPAD_LEFT, 1, -1 },
		{ EV_KEY, BTN_DPAD_UP, 1, -1 }, { EV_KEY, KEY_A, 1, 1 },
		{ EV_KEY, KEY_A, 0, 0 }, { EV_KEY, KEY_A, 2, 0 }, { EV_ABS, ABS_X, 1, 0 },
		{ EV_REL, REL_X, 3, 1 }, { EV_REL, REL_X, -3, -1 }, { EV_REL, REL_X, 0, 0 },
	};
	struct buttons buttons = {};
	int ends[2];

	ASSERT_EQ(0, pipe2(ends, O_NONBLOCK));
	buttons.fd = ends[0];
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct input_event events[] = {
			{ .type = EV_SYN },
			{ .type = cases[i][0], .code = cases[i][1], .value = cases[i][2] },
		};

		ASSERT_EQ(sizeof(events), write(ends[1], events, sizeof(events)));
		EXPECT_EQ(cases[i][3], buttons_read(&buttons))
			TH_LOG("case %zu", i);
		EXPECT_EQ(0, buttons_read(&buttons));
	}
}

TEST_HARNESS_MAIN
