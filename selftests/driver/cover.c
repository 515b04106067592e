// SPDX-License-Identifier: GPL-2.0
/* An open file's own screen, on top of the shared one. */
#include <fcntl.h>
#include <linux/textlcd.h>
#include <poll.h>
#include <sys/ioctl.h>

#include "kselftest_harness.h"
#include "lib/buses.h"
#include "lib/poller.h"

#define SOON_MS	patience_ms(1000)

static int set_word(int fd, unsigned long request, __u32 value)
{
	return ioctl(fd, request, &value) ? errno : 0;
}

static int cover_with(struct lcd *lcd, const char *words)
{
	int fd = lcd_reopen(lcd, O_RDWR);

	if (set_word(fd, TEXTLCD_IOC_SET_COVER, 1) || dprintf(fd, "%s", words) < 0 || fsync(fd))
		fail_test("cannot cover the screen: %m");
	return fd;
}

static bool reads(int fd, const char *start)
{
	char screen[1024] = {};

	return pread(fd, screen, sizeof(screen) - 1, 0) > 0 && lseek(fd, 0, SEEK_SET) == 0 &&
	       !strncmp(screen, start, strlen(start));
}

static bool has_news(int fd)
{
	return poll(&(struct pollfd){ .fd = fd, .events = POLLIN }, 1, 0) == 1;
}

static const char *light_file(struct lcd *lcd, const char *name)
{
	return text("/sys/class/backlight/lcd%d-backlight/%s", lcd->index, name);
}

FIXTURE(cover) {
	struct lcd *lcd;
};

FIXTURE_SETUP(cover)
{
	self->lcd = BUS_START(BUS_AIP31068, .properties = LCD_NO_REPAIR);
	lcd_say(self->lcd, "shared");
}

FIXTURE_TEARDOWN(cover) {}

TEST_F(cover, others_go_on_unaware)
{
	struct lcd *lcd = self->lcd;
	struct textlcd_snapshot screen;
	int cover;

	ASSERT_TRUE(reads(lcd->fd, "shared "));
	cover = cover_with(lcd, "notice");
	ASSERT_TRUE(lcd_shows(lcd, "notice"));
	ASSERT_FALSE(has_news(lcd->fd));

	lcd_zero_counts(lcd);
	lcd_say(lcd, " text\nand more");
	ASSERT_EQ(0, lcd_bytes(lcd));
	ASSERT_TRUE(reads(lcd->fd, "shared text ") && reads(cover, "notice "));
	ASSERT_EQ(0, lcd_ioctl(lcd, TEXTLCD_IOC_GET_SNAPSHOT, &screen));
	ASSERT_EQ('s', screen.codes[0]);

	ASSERT_EQ(0, set_word(cover, TEXTLCD_IOC_SET_COVER, 0) || fsync(cover));
	ASSERT_TRUE(lcd_shows(lcd, "shared text\nand more"));
	ASSERT_EQ(0, dprintf(cover, "!") != 1 || close(cover));
	ASSERT_TRUE(lcd_shows(lcd, "shared text\nand more!") && lcd_unharmed(lcd));
}

TEST_F(cover, the_newest_shows_in_whatever_order_they_go)
{
	struct lcd *lcd = self->lcd;
	int first = cover_with(lcd, "first"), second = cover_with(lcd, "second");
	int third = cover_with(lcd, "third");

	dprintf(first, " still");
	ASSERT_EQ(0, set_word(first, TEXTLCD_IOC_SET_COVER, 1) || close(second) || fsync(first));
	ASSERT_TRUE(lcd_shows(lcd, "third"));
	close(third);
	ASSERT_TRUE(lcd_comes_to_show(lcd, "first still", SOON_MS));
	close(first);
	ASSERT_TRUE(lcd_comes_to_show(lcd, "shared", SOON_MS));
}

TEST_F(cover, sysfs_names_the_owners_newest_first)
{
	struct lcd *lcd = self->lcd;
	int mine, inherited = lcd_reopen(lcd, O_RDWR);
	siginfo_t info;
	pid_t child;

	ASSERT_STREQ("", lcd_attr(lcd, "covers"));
	mine = cover_with(lcd, "mine");
	child = fork();
	if (!child) {
		set_word(inherited, TEXTLCD_IOC_SET_COVER, 1);
		raise(SIGSTOP);
	}
	ASSERT_EQ(0, waitid(P_PID, child, &info, WSTOPPED));
	EXPECT_STREQ(text("%d %d", child, getpid()), lcd_attr(lcd, "covers"));

	kill(child, SIGKILL);
	ASSERT_EQ(child, waitpid(child, NULL, 0));
	ASSERT_TRUE(lcd_comes_to_show(lcd, "", SOON_MS));
	ASSERT_STREQ(text("0 %d", getpid()), lcd_attr(lcd, "covers"));
	close(inherited);
	close(mine);
	ASSERT_STREQ("", lcd_attr(lcd, "covers"));
}

TEST_F(cover, is_only_on_or_off_and_asking_twice_changes_nothing)
{
	int cover = cover_with(self->lcd, "notice");

	ASSERT_EQ(EINVAL, set_word(cover, TEXTLCD_IOC_SET_COVER, 2));
	ASSERT_EQ(0, set_word(cover, TEXTLCD_IOC_SET_COVER, 1) || fsync(cover));
	ASSERT_EQ(0, lcd_set(self->lcd, TEXTLCD_IOC_SET_COVER, 0));
	ASSERT_TRUE(lcd_shows(self->lcd, "notice"));

	/* The close alone waits for the glass. */
	ASSERT_EQ(0, set_word(cover, TEXTLCD_IOC_SET_COVER, 0) || close(cover));
	ASSERT_TRUE(lcd_shows(self->lcd, "shared"));
}

TEST_F(cover, half_a_character_stays_on_its_own_screen)
{
	lcd_print(self->lcd, "\xc3");
	ASSERT_EQ(0, lcd_set(self->lcd, TEXTLCD_IOC_SET_COVER, 1));
	lcd_say(self->lcd, "\xa4\xc3");
	ASSERT_TRUE(lcd_shows(self->lcd, "\xa4\xc3"));
	ASSERT_EQ(0, lcd_set(self->lcd, TEXTLCD_IOC_SET_COVER, 0));
	lcd_say(self->lcd, "\xa4");
	ASSERT_TRUE(lcd_shows(self->lcd, "shared\xc3\xa4"));
}

TEST_F(cover, a_watchers_ioctls_report_it_too)
{
	struct lcd watcher = { .fd = lcd_reopen(self->lcd, O_RDONLY) };
	struct textlcd_snapshot screen;
	struct textlcd_cursor cursor;

	ASSERT_EQ(0, lcd_ioctl(&watcher, TEXTLCD_IOC_WATCH_GLASS, NULL));
	cover_with(self->lcd, "top");
	ASSERT_EQ(0, lcd_ioctl(&watcher, TEXTLCD_IOC_GET_SNAPSHOT, &screen));
	EXPECT_EQ(0, memcmp(screen.codes, "top ", 4));
	EXPECT_FALSE(has_news(watcher.fd));
	ASSERT_EQ(0, lcd_ioctl(&watcher, TEXTLCD_IOC_GET_CURSOR, &cursor));
	EXPECT_EQ(3, cursor.col);
}

TEST(the_lights_files_tell_the_shared_level_and_the_one_that_shows)
{
	struct lcd *lcd = LCD_START(.model.flags = MODEL_LED_PWM,
				    .properties = LCD_NO_REPAIR "default-brightness = <30>;");
	int cover = cover_with(lcd, "notice");

	ASSERT_EQ(0, set_word(cover, TEXTLCD_IOC_SET_BACKLIGHT, 9));
	EXPECT_STREQ("30", read_file(light_file(lcd, "brightness")));
	EXPECT_STREQ("9", read_file(light_file(lcd, "actual_brightness")));
	EXPECT_STREQ(lcd->device, realpath(light_file(lcd, "device"), NULL));
	lcd_unbind(lcd);
	EXPECT_EQ(NULL, read_file(light_file(lcd, "brightness")));
}

TEST_F(cover, there_is_a_limit)
{
	int spare = lcd_reopen(self->lcd, O_WRONLY), last = -1;

	for (int i = 0; i < TEXTLCD_MAX_COVERS; i++)
		last = cover_with(self->lcd, text("cover %d", i));
	ASSERT_EQ(EBUSY, set_word(spare, TEXTLCD_IOC_SET_COVER, 1));
	ASSERT_EQ(0, fsync(spare));
	ASSERT_TRUE(lcd_shows(self->lcd, "cover 7"));

	close(last);
	ASSERT_EQ(0, set_word(spare, TEXTLCD_IOC_SET_COVER, 1));
	ASSERT_TRUE(lcd_comes_to_show(self->lcd, "", SOON_MS));
	ASSERT_EQ(EBADF, set_word(lcd_reopen(self->lcd, O_RDONLY), TEXTLCD_IOC_SET_COVER, 1));
}

TEST_F(cover, has_its_own_glyphs_cursor_shift_and_switches)
{
	struct lcd *lcd = self->lcd;
	struct model_glass before, during;
	int cover;

	for (int slot = 0; slot < TEXTLCD_GLYPHS; slot++)
		lcd_print(lcd, "\e[LG%d0102030%d;%c", slot, slot, slot);
	lcd_say(lcd, "\e[LB\e[LR");
	ASSERT_EQ(0, lcd_set(lcd, TEXTLCD_IOC_SET_SWITCHES, 0));
	before = lcd_glass(lcd);

	cover = cover_with(lcd, "Zo\u00eb");
	during = lcd_glass(lcd);
	ASSERT_TRUE(lcd_shows(lcd, "Zo" LCD_ANY_GLYPH) && lcd_shows_cursor(lcd, 0, 0, 0));
	ASSERT_NE(1, glass_dots(&during, 0, 2)[0]);

	close(cover);
	lcd_sync(lcd);
	during = lcd_glass(lcd);
	ASSERT_TRUE(glass_equal(&before, &during));
}

TEST_F(cover, is_lit_and_leaves_the_light_as_the_others_set_it)
{
	struct lcd *lcd = self->lcd;
	struct model_glass lit;
	int cover;

	ASSERT_EQ(0, lcd_set(lcd, TEXTLCD_IOC_SET_COLOR, 0x00ff00));
	lcd_sync(lcd);
	lit = lcd_glass(lcd);
	lcd_say(lcd, "\e[L-");
	ASSERT_EQ(0, write_file(light_file(lcd, "bl_power"), "4"));

	cover = cover_with(lcd, "notice");
	ASSERT_EQ(lit.backlight, lcd_glass(lcd).backlight);
	ASSERT_EQ(0, set_word(cover, TEXTLCD_IOC_SET_COLOR, 0xff0000) || fsync(cover));
	ASSERT_EQ(0xff0000, lcd_glass(lcd).color);
	ASSERT_STREQ("0", read_file(light_file(lcd, "brightness")));
	ASSERT_STREQ("#00ff00", lcd_attr(lcd, "backlight_color"));

	close(cover);
	ASSERT_TRUE(lcd_comes_to_light(lcd, 0, SOON_MS));
	ASSERT_EQ(0, write_file(light_file(lcd, "bl_power"), "0"));
	lcd_say(lcd, "\e[L+");
	ASSERT_EQ(lit.color, lcd_glass(lcd).color);
}

TEST_F(cover, outlasts_the_lights_time_out_and_does_not_restart_it)
{
	struct lcd *lcd = self->lcd;
	int cover;

	ASSERT_EQ(0, lcd_set_attr(lcd, "backlight_timeout_ms", "300"));
	cover = cover_with(lcd, "notice");
	sleep_ms(600);
	ASSERT_NE(0, lcd_glass(lcd).backlight);
	close(cover);
	lcd_sync(lcd);
	ASSERT_EQ(0, lcd_glass(lcd).backlight);
}

TEST(the_contrast_belongs_to_the_module)
{
	struct lcd *lcd = BUS_START(BUS_ST7032, .properties = LCD_NO_REPAIR);
	int cover = cover_with(lcd, "notice");

	ASSERT_EQ(0, lcd_set_attr(lcd, "contrast", "33") || fsync(cover));
	ASSERT_EQ(33, lcd_glass(lcd).contrast);
	ASSERT_EQ(0, set_word(cover, TEXTLCD_IOC_SET_CONTRAST, 35) || close(cover));
	lcd_sync(lcd);
	ASSERT_EQ(35, lcd_glass(lcd).contrast);
	ASSERT_TRUE(lcd_greets(lcd));
}

TEST_F(cover, a_watcher_reads_what_is_on_top)
{
	int watcher = lcd_reopen(self->lcd, O_RDONLY), cover;

	ASSERT_EQ(0, ioctl(watcher, TEXTLCD_IOC_WATCH_GLASS));
	ASSERT_TRUE(reads(watcher, "shared "));
	cover = cover_with(self->lcd, "notice");
	ASSERT_TRUE(has_news(watcher) && reads(watcher, "notice "));
	lcd_say(self->lcd, "!");
	ASSERT_FALSE(has_news(watcher));
	close(cover);
	ASSERT_TRUE(has_news(watcher) && reads(watcher, "shared! "));
}

/* Reads the file's screen, and leaves a process asleep in poll() on it. */
static pid_t await_news(int fd)
{
	reads(fd, "");
	return poller_start(fd);
}

TEST_F(cover, each_change_on_top_wakes_a_sleeping_watcher)
{
	int watcher = lcd_reopen(self->lcd, O_RDONLY), cover = lcd_reopen(self->lcd, O_RDWR);
	pid_t poller;

	ASSERT_EQ(0, ioctl(watcher, TEXTLCD_IOC_WATCH_GLASS));
	for (int on = 1; on <= 3; on++) {
		poller = await_news(watcher);
		ASSERT_EQ(0, set_word(cover, TEXTLCD_IOC_SET_COVER, on % 2));
		EXPECT_EQ(POLLIN, poller_finish(poller));
	}

	poller = await_news(watcher);
	dprintf(cover, "notice");
	EXPECT_EQ(POLLIN, poller_finish(poller));

	poller = await_news(watcher);
	ASSERT_EQ(0, ioctl(cover, TEXTLCD_IOC_CLEAR));
	EXPECT_EQ(POLLIN, poller_finish(poller));

	poller = await_news(watcher);
	ASSERT_EQ(0, lcd_set_attr(self->lcd, "rom", "a02"));
	EXPECT_EQ(POLLIN, poller_finish(poller));

	poller = await_news(watcher);
	close(cover);
	EXPECT_EQ(POLLIN, poller_finish(poller));
	ASSERT_TRUE(reads(watcher, "shared "));
}

TEST_F(cover, each_change_below_wakes_a_sleeping_reader)
{
	struct lcd *lcd = self->lcd;
	int cover = cover_with(lcd, "notice");
	pid_t poller;

	poller = await_news(lcd->fd);
	lcd_print(lcd, "!");
	EXPECT_EQ(POLLIN, poller_finish(poller));

	poller = await_news(lcd->fd);
	ASSERT_EQ(0, lcd_ioctl(lcd, TEXTLCD_IOC_CLEAR, NULL));
	EXPECT_EQ(POLLIN, poller_finish(poller));

	poller = await_news(lcd->fd);
	ASSERT_EQ(0, set_word(cover, TEXTLCD_IOC_SET_ROM, TEXTLCD_ROM_A02));
	EXPECT_EQ(POLLIN, poller_finish(poller));
}

/* The settings of a file's screen, as its ioctls give them */
static const char *settings_of(int fd)
{
	static const unsigned long requests[] = {
		TEXTLCD_IOC_GET_CURSOR_STYLE, TEXTLCD_IOC_GET_DISPLAY, TEXTLCD_IOC_GET_ENTRY,
		TEXTLCD_IOC_GET_SWITCHES, TEXTLCD_IOC_GET_BACKLIGHT, TEXTLCD_IOC_GET_COLOR,
	};
	const char *all = "";
	__u32 value;

	for (size_t i = 0; i < ARRAY_SIZE(requests); i++) {
		if (ioctl(fd, requests[i], &value))
			fail_test("ioctl %#lx: %m", requests[i]);
		all = text("%s%x ", all, value);
	}
	return all;
}

/* Those of the shared screen, and what sysfs says of them */
static const char *shared_settings(struct lcd *lcd)
{
	return text("%s| %s %s %s %s %s", settings_of(lcd->fd), lcd_attr(lcd, "wrap"),
		    lcd_attr(lcd, "scroll"), lcd_attr(lcd, "utf8"),
		    lcd_attr(lcd, "backlight_color"), read_file(light_file(lcd, "brightness")));
}

TEST_F(cover, each_setting_stays_on_it)
{
	static const struct {
		unsigned long request;
		__u32 value;
		const char *escape;
	} changes[] = {
		{ TEXTLCD_IOC_SET_CURSOR_STYLE, TEXTLCD_CURSOR_BLINK },
		{ TEXTLCD_IOC_SET_DISPLAY, 0 },
		{ TEXTLCD_IOC_SET_ENTRY, TEXTLCD_ENTRY_LEFTWARD },
		{ TEXTLCD_IOC_SET_SWITCHES, 0 },
		{ TEXTLCD_IOC_SET_BACKLIGHT, 0 },
		{ TEXTLCD_IOC_SET_BACKLIGHT, 9 },
		{ TEXTLCD_IOC_SET_COLOR, 0x0000ff },
		{ .escape = "\e[L-" }, { .escape = "\e[Ld" }, { .escape = "\e[LC" },
		{ .escape = "\e[?7l" },
	};
	struct lcd *lcd = self->lcd;
	const char *shared = shared_settings(lcd);
	struct model_glass before = lcd_glass(lcd), after;

	for (size_t i = 0; i < ARRAY_SIZE(changes); i++) {
		int cover = cover_with(lcd, "notice");
		const char *fresh = settings_of(cover);

		if (changes[i].escape)
			dprintf(cover, "%s", changes[i].escape);
		else
			ASSERT_EQ(0, set_word(cover, changes[i].request, changes[i].value));
		ASSERT_STRNE(fresh, settings_of(cover))
			TH_LOG("change %zu", i);
		ASSERT_STREQ(shared, shared_settings(lcd))
			TH_LOG("change %zu", i);

		close(cover);
		lcd_sync(lcd);
		after = lcd_glass(lcd);
		ASSERT_STREQ(shared, shared_settings(lcd));
		ASSERT_TRUE(glass_equal(&before, &after) && before.backlight == after.backlight &&
			    before.color == after.color)
			TH_LOG("change %zu", i);
	}
}

TEST_F(cover, each_setting_in_sysfs_stays_below_it)
{
	static const char *const changes[][2] = {
		{ "wrap", "0" }, { "scroll", "0" }, { "utf8", "0" },
		{ "backlight_color", "0000ff" },
	};
	struct lcd *lcd = self->lcd;
	int cover = cover_with(lcd, "notice");
	const char *own = settings_of(cover);
	struct model_glass before = lcd_glass(lcd);

	for (size_t i = 0; i < ARRAY_SIZE(changes); i++) {
		const char *shared = settings_of(lcd->fd);

		ASSERT_EQ(0, lcd_set_attr(lcd, changes[i][0], changes[i][1]));
		ASSERT_STRNE(shared, settings_of(lcd->fd));
	}
	ASSERT_EQ(0, write_file(light_file(lcd, "brightness"), "9") || fsync(cover));
	ASSERT_EQ(9, lcd_get(lcd, TEXTLCD_IOC_GET_BACKLIGHT));
	ASSERT_STREQ(own, settings_of(cover));
	ASSERT_EQ(before.backlight, lcd_glass(lcd).backlight);
	ASSERT_EQ(before.color, lcd_glass(lcd).color);
}

TEST_F(cover, the_rom_belongs_to_the_module)
{
	int cover = cover_with(self->lcd, "notice");

	ASSERT_EQ(0, set_word(cover, TEXTLCD_IOC_SET_ROM, TEXTLCD_ROM_A02) || close(cover));
	ASSERT_STREQ("a02", lcd_attr(self->lcd, "rom"));
	lcd_say(self->lcd, "\u00e4");
	ASSERT_TRUE(lcd_shows(self->lcd, "shared\xe4"));
}

TEST_F(cover, is_repaired_like_any_screen)
{
	cover_with(self->lcd, "notice");
	LCD_FAULT(self->lcd, MODEL_POWER_LOSS);
	sleep_ms(100);
	ASSERT_EQ(0, lcd_ioctl(self->lcd, TEXTLCD_IOC_REPAIR, NULL));
	ASSERT_TRUE(lcd_shows(self->lcd, "notice"));
}

TEST(the_shutdown_message_wins_and_the_cover_outlives_its_display)
{
	struct lcd *lcd = BUS_START(BUS_GPIO, .properties = "textlcd,shutdown-message = \"bye\";");
	int cover = cover_with(lcd, "notice");

	lcd_unbind(lcd);
	ASSERT_TRUE(lcd_shows(lcd, "bye"));
	ASSERT_EQ(ENODEV, set_word(cover, TEXTLCD_IOC_SET_COVER, 0));
	ASSERT_EQ(0, close(cover));
}

TEST_HARNESS_MAIN
