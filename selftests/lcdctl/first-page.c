// SPDX-License-Identifier: GPL-2.0
/*
 * Documentation/first-display.rst, from setup to the reader's own text. The answers are
 * typed as the page has them, and the terminal must then show just what the page does.
 */

#include <regex.h>

#include "kselftest_harness.h"
#include "lib/dialogue.h"
#include "lib/setup.h"

#define WITH_PAGES	". lib/check.sh && . lib/page.sh && "
#define COMMAND		"$ sudo lcdctl setup\n"
/* The first part is the question, and the fourth the answer. */
#define QUESTION	"^(.*\\?( \\(y/n\\)| \\[.*\\])?)( ([a-z0-9]+))?$"

static const struct model_config backpack = { MODEL_PCF8574, .cols = 16, .rows = 2 };

/* Return: the blocks that name this test, with the guest's kernel in the place of the Pi's. */
static char *documented(void)
{
	return run(WITH_PAGES "page_blocks $docs/first-display.rst | awk '%s' | sed \"%s\"",
		   "/^block/ { ours = last ~ /first-page.c/ } { last = $0 } ours && sub(/^[|]/, \"\")",
		   "s/for Linux [^,]*/for Linux $(uname -r)/").out;
}

/* Return: the lines that have text and are not a stand-in's, without the spaces at their ends. */
static char *tidy(const char *screen)
{
	char *rest = text("%s", screen), *tidied = "", *line;

	while ((line = strsep(&rest, "\n"))) {
		int length = strlen(line);

		while (length && strchr(" \r", line[length - 1]))
			line[--length] = '\0';
		if (length && strcmp(line, "dtparam waits") && strcmp(line, "dtoverlay waits"))
			tidied = text("%s%s\n", tidied, line);
	}
	return tidied;
}

static void answer_as_in(const char *line)
{
	regmatch_t parts[5];
	regex_t question;

	regcomp(&question, QUESTION, REG_EXTENDED);
	if (!regexec(&question, line, ARRAY_SIZE(parts), parts, 0))
		answer(text("%.*s ", parts[1].rm_eo, line),
		       parts[4].rm_so < 0 ? "" : line + parts[4].rm_so);
	regfree(&question);
}

/* The stand-ins for these two programs wait until the test has done their work. */
static struct lcd *act_on(const char *line, struct lcd *lcd)
{
	if (strstr(line, "Running: dtparam")) {
		hear("dtparam waits");
		lcd = lcd_start(&(struct lcd_setup){ backpack, LCD_NO_DRIVER });
		pi_wire(lcd);
		press("\n");
	} else if (strstr(line, "Running: dtoverlay")) {
		hear("dtoverlay waits");
		lcd_destroy(lcd);
		lcd = pi_display_start(backpack);
		press("\n");
	}
	return lcd;
}

TEST(from_setup_to_the_readers_text)
{
	char *page = tidy(documented()), *rest, *line;
	struct outcome outcome;
	struct lcd *lcd = NULL;

	ASSERT_EQ(0, strncmp(page, COMMAND, strlen(COMMAND)));
	page += strlen(COMMAND);

	/* This takes bus 0, so that the header's is bus 1, as on a Pi. */
	LCD_START(.model.kind = MODEL_NHD_I2C, .driver = LCD_NO_DRIVER);
	pi_start("small-4");
	pi_provide("dtoverlay dtparam systemctl");

	dialogue_start("lcdctl setup");
	for (rest = text("%s", page); (line = strsep(&rest, "\n"));) {
		answer_as_in(line);
		lcd = act_on(line, lcd);
	}
	outcome = dialogue_finish();
	ASSERT_STREQ(page, tidy(outcome.out));
	ASSERT_EQ(0, outcome.status);

	EXPECT_TRUE(succeeds(WITH_PAGES "run_page $docs/first-display.rst && finish"));
	EXPECT_TRUE(lcd_shows(lcd, "Hello, world!\nCaf" LCD_ANY_GLYPH " at 21\337C"));
	EXPECT_TRUE(lcd_unharmed(lcd));
}

TEST_HARNESS_MAIN
