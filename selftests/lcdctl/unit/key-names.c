// SPDX-License-Identifier: GPL-2.0
/*
 * The names of keys, against the kernel's header
 */

#include <linux/input.h>

#include "lib/keys/names.h"
#include "lib/unit.h"

/* A header gives some codes two names, such as BTN_MISC and BTN_0. */
TEST(each_code_of_the_header_has_one_of_its_names)
{
	FILE *header = fopen("/usr/include/linux/input-event-codes.h", "r");
	static bool defined[KEY_CNT], right[KEY_CNT];
	char line[256], name[64];
	int code, count = 0;

	ASSERT_NE(NULL, header);
	while (fgets(line, sizeof(line), header)) {
		if (sscanf(line, "#define %63s %i", name, &code) != 2 || !code || code >= KEY_MAX ||
		    (strncmp(name, "KEY_", 4) && strncmp(name, "BTN_", 4)))
			continue;
		defined[code] = true;
		right[code] |= !strcmp(name, key_code_name(code));
	}
	fclose(header);

	for (code = 0; code < KEY_CNT; code++) {
		EXPECT_EQ(defined[code], right[code])
			TH_LOG("%#x is %s", code, key_code_name(code));
		count += defined[code];
	}
	EXPECT_GT(count, 500);
}

TEST(any_other_code_is_its_number)
{
	EXPECT_STREQ("0", key_code_name(0));
	EXPECT_STREQ("84", key_code_name(84));
	EXPECT_STREQ("65535", key_code_name(65535));
}

TEST_HARNESS_MAIN
