// SPDX-License-Identifier: GPL-2.0
/* /dev/lcdN as a file: open, write, read, poll, fsync and close, by many at once. */
#include <fcntl.h>
#include <linux/textlcd.h>
#include <poll.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/time.h>

#include "kselftest_harness.h"
#include "lib/lcd.h"
#include "lib/poller.h"

#define COLS	8

FIXTURE(node) {
	struct lcd *lcd;
};

FIXTURE_SETUP(node)
{
	self->lcd = LCD_START(.model.cols = COLS, .model.rows = 2, .properties = LCD_NO_REPAIR);
}

FIXTURE_TEARDOWN(node)
{
	EXPECT_TRUE(lcd_unharmed(self->lcd));
}

static void put(int fd, const char *bytes)
{
	if (write(fd, bytes, strlen(bytes)) != strlen(bytes))
		fail_test("write(): %m");
}

static const char *take(int fd, size_t size)
{
	char *bytes = calloc(1, size + 1);

	if (read(fd, bytes, size) < 0)
		fail_test("read(): %m");
	return bytes;
}

/* As read() gives them, if they are ASCII. */
static const char *rows(const char *first, const char *second)
{
	return text("%-*s\n%-*s\n", COLS, first, COLS, second);
}

static int events(int fd, int timeout_ms)
{
	struct pollfd file = { .fd = fd, .events = POLLIN };

	poll(&file, 1, timeout_ms);
	return file.revents;
}

/* Returns when the process is inside a wait, or has ended. */
static void await_sleep(pid_t pid)
{
	while (!strchr("SZ", strrchr(read_file(text("/proc/%d/stat", pid)), ')')[2]))
		sleep_ms(1);
}

static int exit_status(pid_t pid)
{
	int status;

	return waitpid(pid, &status, 0) == pid && WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

TEST_F(node, echo_and_cat)
{
	ASSERT_TRUE(succeeds("echo hello > %s", self->lcd->path));
	ASSERT_TRUE(lcd_shows(self->lcd, "hello"));
	ASSERT_TRUE(succeeds("echo world >> %s", self->lcd->path));
	ASSERT_TRUE(lcd_shows(self->lcd, "hello\nworld"));
	ASSERT_STREQ(rows("hello", "world"), run("cat %s", self->lcd->path).out);
}

TEST_F(node, open_and_close_send_nothing)
{
	lcd_zero_counts(self->lcd);
	ASSERT_EQ(0, close(lcd_reopen(self->lcd, O_WRONLY | O_TRUNC)));
	ASSERT_EQ(0, close(lcd_reopen(self->lcd, O_WRONLY | O_APPEND)));
	ASSERT_TRUE(contains(read_file(self->lcd->path), "8x2"));
	lcd_sync(self->lcd);
	lcd_close(self->lcd);
	sleep_ms(200);
	ASSERT_TRUE(lcd_greets(self->lcd));
	ASSERT_EQ(0, lcd_counts(self->lcd).strobes);
}

TEST_F(node, each_program_keeps_its_row)
{
	lcd_close(self->lcd);
	ASSERT_EQ(0, write_file(self->lcd->path, "\e[1;1Hmine"));
	lcd_zero_counts(self->lcd);
	ASSERT_EQ(0, write_file(self->lcd->path, "\e[2;1Hyours"));
	ASSERT_TRUE(lcd_shows(self->lcd, "mine\nyours"));
	ASSERT_EQ(1 + strlen("yours"), lcd_bytes(self->lcd));
}

TEST_F(node, files_share_the_cursor_but_not_the_parser)
{
	int other = lcd_reopen(self->lcd, O_WRONLY);

	lcd_print(self->lcd, "a\e[2;");
	put(other, "3Hb");
	lcd_say(self->lcd, "2Hc");
	ASSERT_TRUE(lcd_shows(self->lcd, "a3Hb\n c"));
}

TEST_F(node, the_offset_does_not_move_the_cursor)
{
	lcd_print(self->lcd, "ab");
	ASSERT_EQ(0, lseek(self->lcd->fd, 0, SEEK_SET));
	lcd_print(self->lcd, "c");
	ASSERT_EQ(1, pwrite(self->lcd->fd, "d", 1, COLS + 1));
	lcd_sync(self->lcd);
	ASSERT_TRUE(lcd_shows(self->lcd, "abcd"));
}

TEST_F(node, a_rom_code_at_the_end_of_a_write_stays_in_its_cell)
{
	struct textlcd_cursor below = { .row = 1 };
	struct lcd *lcd = self->lcd;

	lcd_print(lcd, "21\xdf");
	ASSERT_EQ(0, lcd_ioctl(lcd, TEXTLCD_IOC_SET_CURSOR, &below));
	lcd_say(lcd, "\xb1ok\xdf");
	ASSERT_TRUE(lcd_shows(lcd, "21\xdf\n\xb1ok\xdf"));

	ASSERT_EQ(0, lcd_ioctl(lcd, TEXTLCD_IOC_CLEAR, NULL));
	lcd_print(lcd, "22\xdf");
	ASSERT_EQ(0, write_file(lcd->path, "\e[2Hx"));
	ASSERT_TRUE(lcd_shows(lcd, "22\xdf\nx"));
	lcd_say(lcd, "ok");
	ASSERT_TRUE(lcd_shows(lcd, "22\xdf\nxok"));
	ASSERT_EQ(4, lcd_counter(lcd, "invalid_bytes"));
}

TEST_F(node, a_character_in_pieces_does_not_flash_up_as_rom_codes)
{
	struct model_glass glass;

	lcd_say(self->lcd, "\f");
	lcd_record(self->lcd);
	for (const char *byte = "→°"; *byte; byte++) {
		lcd_write(self->lcd, byte, 1);
		sleep_ms(5);
	}
	ASSERT_TRUE(lcd_comes_to_show(self->lcd, "\x7e\xdf", patience_ms(100)));
	while (!in_real_time() && lcd_replay(self->lcd, &glass)) {
		ASSERT_NE(NULL, strchr(" \x7e", glass.codes[0][0]));
		ASSERT_NE(NULL, strchr(" \xdf", glass.codes[0][1]));
	}
}

TEST_F(node, only_an_edit_that_works_ends_half_a_character)
{
	struct lcd *lcd = self->lcd;

	lcd_print(lcd, "\xc3");
	ASSERT_EQ(1, lcd_get(lcd, TEXTLCD_IOC_GET_DISPLAY));
	ASSERT_EQ(0, lcd_set(lcd, TEXTLCD_IOC_SET_QUIET, 1));
	ASSERT_EQ(EINVAL, lcd_ioctl(lcd, TEXTLCD_IOC_SET_CURSOR, &(struct textlcd_cursor){ 2 }));
	lcd_say(lcd, "\xa4\xc3");
	ASSERT_EQ(0, lcd_ioctl(lcd, TEXTLCD_IOC_SET_CURSOR, &(struct textlcd_cursor){ 0, 2 }));
	lcd_say(lcd, "\xa4");
	ASSERT_TRUE(lcd_shows(lcd, "\xe1\xc3\xa4"));

	ASSERT_EQ(0, write_file(lcd->path, "\xe2\x82"));
	ASSERT_EQ(4, lcd_counter(lcd, "invalid_bytes"));
}

TEST_F(node, a_write_of_several_pieces_counts_those_that_it_took)
{
	size_t size = 2 * TEXTLCD_ATOMIC_WRITE, page = getpagesize();
	char *bytes = mmap(NULL, size + 2 * page, PROT_READ | PROT_WRITE,
			   MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
	char *end = bytes + size / page * page + page;

	ASSERT_EQ(0, mprotect(end, page, PROT_NONE));
	memset(bytes, '\r', end - bytes);
	memcpy(end - TEXTLCD_ATOMIC_WRITE - 2, "both", 4);
	ASSERT_EQ(size, write(self->lcd->fd, end - size, size + 1));
	lcd_sync(self->lcd);
	ASSERT_TRUE(lcd_shows(self->lcd, "both"));
}

TEST_F(node, poll_has_both_names_of_each_event)
{
	struct pollfd file = { self->lcd->fd, POLLIN | POLLRDNORM | POLLOUT | POLLWRNORM };
	char byte;

	ASSERT_EQ(0, read(file.fd, &byte, 0));
	ASSERT_EQ(1, poll(&file, 1, 0));
	ASSERT_EQ(file.events, file.revents);
	take(file.fd, 100);
	ASSERT_EQ(1, poll(&file, 1, 0));
	ASSERT_EQ(POLLOUT | POLLWRNORM, file.revents);
}

TEST_F(node, a_read_starts_anew_only_at_the_end_that_it_has_met)
{
	int fd = lcd_reopen(self->lcd, O_RDONLY);
	char byte;

	take(fd, 100);
	ASSERT_STREQ("", take(fd, 100));
	lcd_print(self->lcd, "new");
	ASSERT_EQ(0, pread(fd, &byte, 1, 100));
	ASSERT_STREQ(rows("new", ""), take(fd, 100));

	/* A first read may begin anywhere. */
	ASSERT_EQ(1, pread(lcd_reopen(self->lcd, O_RDONLY), &byte, 1, 1));
	ASSERT_EQ('e', byte);
}

TEST_F(node, rewriting_the_same_sends_nothing)
{
	lcd_say(self->lcd, "same\nagain");
	lcd_zero_counts(self->lcd);
	lcd_say(self->lcd, "\fsame\nagain");
	ASSERT_EQ(0, lcd_counts(self->lcd).strobes);
	lcd_say(self->lcd, "\fsome\nagain");
	ASSERT_EQ(2, lcd_bytes(self->lcd));
}

/* The bus is so slow here that a row takes most of a tenth of a second. */
TEST(write_does_not_wait_but_fsync_o_sync_and_close_do)
{
	struct lcd *lcd = LCD_START(.model.cols = COLS, .model.rows = 2,
				    .properties = LCD_NO_REPAIR "textlcd,exec-time-us = <10000>;");
	struct model_glass glass;

	lcd_print(lcd, "ABCDEFGHIJKLMNOP");
	glass = lcd_glass(lcd);
	ASSERT_FALSE(glass_matches(lcd, &glass, "ABCDEFGH\nIJKLMNOP") && !in_real_time());
	lcd_sync(lcd);
	ASSERT_TRUE(lcd_shows(lcd, "ABCDEFGH\nIJKLMNOP"));

	put(lcd_reopen(lcd, O_WRONLY | O_SYNC), "\fat once");
	ASSERT_TRUE(lcd_shows(lcd, "at once"));

	lcd_print(lcd, "\fon close");
	ASSERT_EQ(0, close(lcd->fd));
	ASSERT_TRUE(lcd_shows(lcd, "on close"));
}

/* A full frame takes a third of a second. */
static struct lcd *start_slow(void)
{
	return LCD_START(.model.cols = 16, .model.rows = 2,
			 .properties = LCD_NO_REPAIR "textlcd,exec-time-us = <10000>;");
}

TEST(each_kind_of_change_is_on_the_glass_when_its_wait_ends)
{
	struct lcd *lcd = start_slow();
	int fd = lcd_reopen(lcd, O_WRONLY);
	pid_t pid;

	put(lcd_reopen(lcd, O_WRONLY | O_DSYNC), "data");
	ASSERT_TRUE(lcd_shows(lcd, "data"));
	ASSERT_EQ(0, ioctl(fd, TEXTLCD_IOC_CLEAR) || close(fd));
	ASSERT_TRUE(lcd_shows(lcd, ""));

	/* A child that has written through its parent's file waits too. */
	lcd_print(lcd, "parent");
	pid = fork();
	if (!pid) {
		lcd_print(lcd, " child");
		_exit(close(lcd->fd) || !lcd_shows(lcd, "parent child"));
	}
	ASSERT_EQ(0, exit_status(pid));
}

TEST(a_wait_goes_on_after_a_stop)
{
	struct lcd *lcd = start_slow();
	pid_t pid = fork();

	if (!pid) {
		lcd_print(lcd, "%032d", 0);
		_exit(fsync(lcd->fd) ? errno : lcd_glass(lcd).codes[1][15] != '0');
	}
	await_sleep(pid);
	ASSERT_EQ(0, kill(pid, SIGSTOP));
	sleep_ms(20);
	ASSERT_EQ(0, kill(pid, SIGCONT));
	ASSERT_EQ(0, exit_status(pid));
}

static void ignore(int signal)
{
}

TEST(a_signal_does_not_cut_a_synchronous_write_short)
{
	struct lcd *lcd = start_slow();
	int fd = lcd_reopen(lcd, O_WRONLY | O_SYNC);

	sigaction(SIGALRM, &(struct sigaction){ .sa_handler = ignore }, NULL);
	setitimer(ITIMER_REAL, &(struct itimerval){ .it_value.tv_usec = 30000 }, NULL);
	put(fd, "written only once");
	ASSERT_TRUE(lcd_shows(lcd, "written only onc\ne"));
}

/* The signals come faster than frames, and another writer always has a new one. */
TEST(a_wait_goes_on_after_a_handler)
{
	struct sigaction action = { .sa_handler = ignore, .sa_flags = SA_RESTART };
	struct timeval period = { .tv_usec = 30000 };
	struct lcd *lcd = start_slow();
	int other = lcd_reopen(lcd, O_WRONLY);
	pid_t pid = fork();

	for (int i = 0; !pid; i++) {
		put(other, text("\e7\e[2H%08d\e8", i % 10 * 11111111));
		sleep_ms(13);
	}
	sigaction(SIGALRM, &action, NULL);
	setitimer(ITIMER_REAL, &(struct itimerval){ period, period }, NULL);

	lcd_print(lcd, "\e[Hrestarted");
	EXPECT_EQ(0, fsync(lcd->fd));
	EXPECT_EQ(0, memcmp(lcd_glass(lcd).codes[0], "restarted", 9));
	EXPECT_EQ(0, lcd_ioctl(lcd, TEXTLCD_IOC_REPAIR, NULL));
	EXPECT_LE(1, lcd_counter(lcd, "repairs"));
	kill(pid, SIGKILL);
	waitpid(pid, NULL, 0);
}

TEST_F(node, glass_follows_without_being_asked)
{
	lcd_print(self->lcd, "unasked");
	ASSERT_TRUE(lcd_comes_to_show(self->lcd, "unasked", patience_ms(10)));
}

TEST_F(node, long_write_is_never_shown_in_part)
{
	char bytes[TEXTLCD_ATOMIC_WRITE];
	struct model_glass glass;

	memset(bytes, '#', sizeof(bytes));
	memcpy(bytes + sizeof(bytes) - 4, "\fend", 4);
	lcd_record(self->lcd);
	lcd_write(self->lcd, bytes, sizeof(bytes));
	lcd_sync(self->lcd);
	ASSERT_TRUE(lcd_shows(self->lcd, "end"));
	while (lcd_replay(self->lcd, &glass))
		ASSERT_EQ(NULL, memchr(glass.codes, '#', sizeof(glass.codes)));
}

TEST_F(node, flood_is_painted_at_a_capped_rate)
{
	__u64 start = now_ns();
	unsigned int i, cap;

	lcd_say(self->lcd, "\f");
	lcd_zero_counts(self->lcd);
	for (i = 0; i < 500; i++) {
		lcd_print(self->lcd, "\r%c", 'A' + i % 26);
		sleep_ms(2);
	}
	lcd_say(self->lcd, "\r.");
	cap = 25 * (now_ns() - start) / 1000000000 + 8 + 2;
	ASSERT_TRUE(lcd_shows(self->lcd, "."));
	ASSERT_GE(cap, lcd_counts(self->lcd).ddram_writes);
	ASSERT_LE(10, lcd_counts(self->lcd).ddram_writes);
}

static pid_t start_writer(struct lcd *lcd, int row, char first, unsigned int writes)
{
	pid_t pid = fork();
	unsigned int i;
	int fd;

	if (pid)
		return pid;
	fd = lcd_reopen(lcd, O_WRONLY);
	for (i = 0; i < writes; i++) {
		char letters[COLS + 1] = "";

		put(fd, text("\e[%d;1H%s", row + 1, (char *)memset(letters, first + i % 26, COLS)));
		sleep_us(i % 7 * 100);
	}
	_exit(!!close(fd));
}

/* While a row is being painted it has two letters, but they are its own writer's. */
static bool rows_are_apart(const struct model_glass *glass)
{
	int col;

	for (col = 0; col < COLS; col++)
		if (!isupper(glass->codes[0][col]) || !islower(glass->codes[1][col]))
			return false;
	return true;
}

TEST_F(node, two_writers_never_mix)
{
	struct model_glass glass;
	pid_t survivor, victim;
	int status;

	lcd_say(self->lcd, "ZZZZZZZZzzzzzzzz");
	lcd_record(self->lcd);
	survivor = start_writer(self->lcd, 0, 'A', 1000);
	victim = start_writer(self->lcd, 1, 'a', 1000);
	while (lcd_counts(self->lcd).ddram_writes < 10 * COLS)
		sleep_ms(10);
	kill(victim, SIGKILL);
	ASSERT_EQ(victim, waitpid(victim, NULL, 0));
	ASSERT_EQ(survivor, waitpid(survivor, &status, 0));
	ASSERT_EQ(0, status);
	lcd_sync(self->lcd);

	while (lcd_replay(self->lcd, &glass))
		ASSERT_TRUE(rows_are_apart(&glass));
	ASSERT_EQ(0, memcmp(glass.codes[0], "LLLLLLLL", COLS));
	ASSERT_EQ(0, memcmp(glass.codes[1], glass.codes[1] + 1, COLS - 1));
}

TEST_F(node, read_gives_rows_of_utf8)
{
	int fd = lcd_reopen(self->lcd, O_RDONLY);
	char middle[4] = "";

	lcd_say(self->lcd, "21°C out\n\xe1\1     .");
	ASSERT_STREQ("21\xc2", take(fd, 3));
	ASSERT_STREQ("\260C out\nä\uf001     .\n", take(fd, 100));
	ASSERT_STREQ("", take(fd, 100));

	ASSERT_EQ(3, pread(fd, middle, 3, 2));
	ASSERT_STREQ("°C", middle);
	ASSERT_EQ(0, lseek(fd, 0, SEEK_SET));
	ASSERT_STREQ("21", take(fd, 2));
}

TEST_F(node, read_in_pieces_gives_one_screen)
{
	int fd = lcd_reopen(self->lcd, O_RDONLY);

	lcd_say(self->lcd, "old one.\nold two.");
	ASSERT_STREQ("old one.\n", take(fd, COLS + 1));
	lcd_say(self->lcd, "\fnew\nnew");
	ASSERT_STREQ("old two.\n", take(fd, 100));
	ASSERT_STREQ("", take(fd, 100));
	ASSERT_STREQ(rows("new", "new"), take(fd, 100));
}

TEST_F(node, pollin_means_that_read_gives_bytes)
{
	int fd = lcd_reopen(self->lcd, O_RDONLY);

	lcd_print(self->lcd, "one");
	ASSERT_STREQ(rows("one", ""), take(fd, 100));
	ASSERT_STREQ("", take(fd, 100));
	lcd_print(self->lcd, "\rtwo");
	ASSERT_STREQ(rows("two", ""), take(fd, 100));

	lcd_print(self->lcd, "\rthree");
	ASSERT_EQ(POLLIN, events(fd, 0));
	ASSERT_STREQ(text("%-*s\n", COLS, "three"), take(fd, COLS + 1));
	ASSERT_EQ(POLLIN, events(fd, 0));
	ASSERT_STREQ(text("%*s\n", COLS, ""), take(fd, COLS + 1));
	ASSERT_EQ(0, events(fd, 0));
}

TEST_F(node, poll_wakes_on_a_change)
{
	int fd = lcd_reopen(self->lcd, O_RDONLY);
	struct textlcd_snapshot shot;
	pid_t poller;

	lcd_say(self->lcd, "one");
	ASSERT_EQ(POLLIN, events(fd, 0));
	take(fd, 100);
	lcd_say(self->lcd, "\rone");
	ASSERT_EQ(0, events(fd, 50));

	poller = poller_start(fd);
	lcd_say(self->lcd, "\rtwo");
	ASSERT_EQ(POLLIN, poller_finish(poller));
	ASSERT_TRUE(lcd_shows(self->lcd, "two"));

	ASSERT_EQ(0, lcd_ioctl(&(struct lcd){ .fd = fd }, TEXTLCD_IOC_GET_SNAPSHOT, &shot));
	ASSERT_EQ(0, events(fd, 0));
}

TEST_F(node, poll_wakes_on_a_removal)
{
	int fd = lcd_reopen(self->lcd, O_RDONLY);
	pid_t poller;

	take(fd, 100);
	poller = poller_start(fd);
	lcd_unbind(self->lcd);
	ASSERT_EQ(POLLHUP | POLLERR, poller_finish(poller));
}

/* As a container has it */
TEST_F(node, copy_of_the_node_opens_the_display_that_has_its_number_now)
{
	const char *copy = text("/dev/copy-%d", getpid());
	struct stat node;
	int held;

	ASSERT_EQ(0, stat(self->lcd->path, &node));
	ASSERT_EQ(0, mknod(copy, node.st_mode, node.st_rdev));
	held = open(copy, O_WRONLY);
	ASSERT_LE(0, held);

	lcd_unbind(self->lcd);
	ASSERT_EQ(ENODEV, write_file(copy, "nobody"));
	lcd_bind(self->lcd);
	ASSERT_EQ(0, write_file(copy, "again"));
	ASSERT_TRUE(lcd_shows(self->lcd, "again"));
	ASSERT_TRUE(write(held, "x", 1) < 0 && errno == ENODEV);
	unlink(copy);
}

TEST(an_outage_is_logged_once_and_so_is_its_end)
{
	struct lcd *lcd = LCD_START(.model.kind = MODEL_PCF8574, .properties = LCD_NO_REPAIR);

	for (int outage = 1; outage <= 2; outage++) {
		LCD_FAULT(lcd, MODEL_BUS_ERROR, .value = ENXIO, .arg = UINT32_MAX);
		lcd_print(lcd, "\f%d", outage);
		for (int i = 0; i < 3; i++)
			ASSERT_EQ(-1, fsync(lcd->fd));
		sleep_ms(in_real_time() ? 0 : 65000);
		ASSERT_EQ(outage, klog_count("bus error"));

		LCD_FAULT(lcd, MODEL_BUS_ERROR, .arg = 0);
		ASSERT_TRUE(lcd_comes_to_show(lcd, text("%d", outage), patience_ms(3500)));
		lcd_say(lcd, "!");
		ASSERT_EQ(outage, klog_count("works again"));
	}
}

TEST(a_loose_wire_is_logged_three_times_a_minute)
{
	struct lcd *lcd = LCD_START(.model.kind = MODEL_PCF8574, .properties = LCD_NO_REPAIR);
	const char *port = lcd_attr(lcd, "port");

	ASSERT_TRUE(klog_has(text("lcd%d: %s, 20x4, on %s", lcd->index, lcd_attr(lcd, "model"),
				  port)));
	for (int outage = 0; outage < 4; outage++) {
		LCD_FAULT(lcd, MODEL_BUS_ERROR, .value = ENXIO, .arg = 1);
		lcd_print(lcd, "\f%d", outage);
		ASSERT_EQ(-1, fsync(lcd->fd));

		/* Each error is told once, and only to a file that had a change waiting. */
		ASSERT_EQ(0, fsync(lcd->fd));
		ASSERT_EQ(0, fsync(lcd_reopen(lcd, O_WRONLY)));
		ASSERT_TRUE(lcd_shows(lcd, text("%d", outage)));
		sleep_ms(in_real_time() ? 0 : 15000);
	}
	/* In real time the minute may be over by now. */
	ASSERT_LE(3, klog_count(text("bus error on %s .-(ENXIO|6)", port)));
	ASSERT_EQ(klog_count("bus error"), klog_count(text("%s works again", port)));
	ASSERT_TRUE(in_real_time() || klog_count("bus error") == 3);
}

TEST_F(node, open_file_outlives_its_display)
{
	int stale = lcd_reopen(self->lcd, O_RDWR);
	char byte;

	lcd_unbind(self->lcd);
	ASSERT_FALSE(lcd_find(self->lcd));
	ASSERT_TRUE(events(stale, 0) & POLLHUP);
	ASSERT_TRUE(read(stale, &byte, 1) < 0 && errno == ENODEV);
	ASSERT_TRUE(fsync(stale) < 0 && errno == ENODEV);

	lcd_bind(self->lcd);
	lcd_open(self->lcd);
	ASSERT_TRUE(write(stale, "x", 1) < 0 && errno == ENODEV);
	close(stale);
	ASSERT_TRUE(lcd_greets(self->lcd));
}

TEST_HARNESS_MAIN
