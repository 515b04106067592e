// SPDX-License-Identifier: GPL-2.0
/* The line discipline. */
#include <asm/termbits.h>
#include <fcntl.h>
#include <linux/textlcd.h>
#include <linux/tty.h>
#include <poll.h>
#include <sys/ioctl.h>

#include "kselftest_harness.h"
#include "lib/newhaven.h"

#define MEMBER_UID	1000
#define MODULE_DIR	"/sys/module/textlcd_tty"

static struct lcd *bare_port(void)
{
	return LCD_START(.model.kind = MODEL_NHD_UART, .driver = LCD_NO_DRIVER);
}

/* Puts a display on a new port, and returns the port. */
static int attached(struct lcd **lcd)
{
	struct lcd_setup setup = {};

	*lcd = bus_create(BUS_TTY, &setup);
	return bus_finish(*lcd, &setup);
}

/* Whether the node goes, and a file that is still open is told. */
static bool goes(struct lcd *lcd)
{
	struct pollfd watch = { .fd = lcd->fd };

	if (poll(&watch, 1, 10000) != 1 || !(watch.revents & POLLHUP))
		return false;
	for (int i = 0; i < 500 && lcd_find(lcd); i++)
		sleep_ms(10);
	return !lcd_find(lcd) && write(lcd->fd, "x", 1) < 0 && errno == ENODEV;
}

/* A process that writes until it gets an error, and exits with that errno. */
static pid_t flood(int fd)
{
	pid_t pid = fork();

	if (pid)
		return pid;
	for (int i = 0; dprintf(fd, "line %d\n", i) > 0; i++)
		sleep_ms(1);
	_exit(errno);
}

static int exit_status(pid_t pid)
{
	int status;

	return waitpid(pid, &status, 0) == pid && WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

TEST(loads_by_itself)
{
	struct lcd *lcd;

	run("rmmod textlcd_tty");
	ASSERT_NE(0, access(MODULE_DIR, F_OK));
	attached(&lcd);
	ASSERT_STREQ("29", read_file(MODULE_DIR "/parameters/ldisc"));
	ASSERT_NE(0, run("rmmod textlcd_tty").status);
	ASSERT_TRUE(lcd_shows(lcd, text("lcd%d\n20x2", lcd->index)));
}

TEST(takes_another_number)
{
	struct lcd *lcd = bare_port();
	int tty = tty_open(lcd);

	ASSERT_TRUE(succeeds("rmmod textlcd_tty; modprobe textlcd-tty ldisc=28"));
	EXPECT_EQ(0, tty_set_ldisc(tty, 28));
	EXPECT_TRUE(lcd_find(lcd));
	close(tty);
	ASSERT_TRUE(succeeds("rmmod textlcd_tty"));
}

TEST(refuses_a_number_that_is_not_free)
{
	static const int numbers[] = { -1, N_TTY, N_NULL, NR_LDISCS };

	klog_mark();
	run("rmmod textlcd_tty");
	for (size_t i = 0; i < ARRAY_SIZE(numbers); i++) {
		ASSERT_NE(0, run("modprobe textlcd-tty ldisc=%d", numbers[i]).status);
		EXPECT_TRUE(klog_has(text("ldisc=%d cannot be used", numbers[i])));
	}
}

TEST(refuses_the_master_of_a_pty_and_a_port_that_lacks_the_speed)
{
	struct lcd *lcd = LCD_START(.model = { MODEL_NHD_UART, .param[NHD_PARAM_SLOWEST] = 19200 },
				    .driver = LCD_NO_DRIVER);
	int tty = tty_open(lcd);

	EXPECT_EQ(EOPNOTSUPP, tty_set_ldisc(posix_openpt(O_RDWR | O_NOCTTY), TTY_LDISC));
	tty_set_speed(tty, 38400);
	EXPECT_EQ(EINVAL, tty_set_ldisc(tty, TTY_LDISC));
	EXPECT_TRUE(klog_has("cannot run at 9600 baud"));
	EXPECT_FALSE(lcd_find(lcd));
}

TEST(the_tty_is_writable_and_its_settings_can_only_be_read)
{
	static const unsigned long changes[] = {
		TCSETS, TCSETSW, TCSETSF, TCSETS2, TCSETSW2, TCSETSF2,
	};
	struct lcd *lcd = bare_port();
	struct pollfd port = { tty_open(lcd), POLLIN | POLLOUT | POLLWRNORM };
	struct termios2 settings;

	ASSERT_EQ(0, ioctl(port.fd, TCGETS2, &settings));
	settings.c_cflag |= HUPCL;
	ASSERT_EQ(0, ioctl(port.fd, TCSETS2, &settings) || tty_set_ldisc(port.fd, TTY_LDISC));
	lcd_open(lcd);
	settings.c_cflag = 0;
	ASSERT_EQ(0, ioctl(port.fd, TCGETS, &settings));
	EXPECT_EQ(HUPCL, settings.c_cflag & HUPCL);
	for (size_t i = 0; i < ARRAY_SIZE(changes); i++)
		EXPECT_EQ(EBUSY, ioctl(port.fd, changes[i], &settings) ? errno : 0);
	EXPECT_EQ(EFAULT, ioctl(port.fd, TEXTLCD_IOC_GET_INFO, NULL) ? errno : 0);
	ASSERT_EQ(1, poll(&port, 1, 0));
	EXPECT_EQ(POLLOUT | POLLWRNORM, port.revents);

	ASSERT_EQ(5004, write(port.fd, text("%5000s\fend", ""), 5004));
	ASSERT_TRUE(lcd_comes_to_show(lcd, "end", NHD_BOUND_MS));
}

TEST(text_to_the_tty_wakes_the_light)
{
	struct lcd *lcd;
	int tty = attached(&lcd);

	ASSERT_EQ(0, lcd_set_attr(lcd, "backlight_timeout_ms", "300"));
	ASSERT_TRUE(lcd_comes_to_light(lcd, 0, NHD_BOUND_MS));
	ASSERT_EQ(4, write(tty, "news", 4));
	lcd_sync(lcd);
	ASSERT_TRUE(lcd_shows(lcd, "news"));

	/* In real time, the time-out may pass again before the paint. */
	ASSERT_TRUE(in_real_time() || lcd_glass(lcd).backlight);
}

TEST(needs_privilege)
{
	struct lcd *lcd = bare_port();
	int tty = tty_open(lcd);

	ASSERT_TRUE(load_module("textlcd-tty"));
	ASSERT_EQ(0, setuid(MEMBER_UID));
	ASSERT_EQ(EPERM, tty_set_ldisc(tty, TTY_LDISC));
	ASSERT_FALSE(lcd_find(lcd));
	sleep_ms(1000);
	ASSERT_EQ(0, lcd_counts(lcd).wire_bytes);
}

TEST(is_20x2_whatever_terminal_was_there)
{
	struct lcd *lcd = bare_port();
	int tty = tty_open(lcd);
	struct textlcd_info info;

	ASSERT_EQ(0, ioctl(tty, TIOCSWINSZ, &(struct winsize){ .ws_row = 24, .ws_col = 80 }));
	ASSERT_EQ(0, tty_set_ldisc(tty, TTY_LDISC));
	lcd_open(lcd);
	ASSERT_EQ(0, ioctl(tty, TEXTLCD_IOC_GET_INFO, &info));
	EXPECT_EQ(lcd->index, info.index);
	EXPECT_EQ(20, info.cols);
	EXPECT_EQ(2, info.rows);
	EXPECT_STREQ(lcd->info.port, info.port);
}

TEST(makes_a_cooked_port_raw_and_keeps_it_so)
{
	struct termios2 now, cooked = {
		.c_iflag = IXON | IXOFF | ICRNL,
		.c_oflag = OPOST | ONLCR,
		.c_cflag = B38400 | CS7 | PARENB | CSTOPB | CRTSCTS | CREAD,
		.c_lflag = ICANON | ECHO | ISIG,
	};
	struct lcd *lcd = bare_port();
	int tty = tty_open(lcd);

	ASSERT_EQ(0, ioctl(tty, TCSETS2, &cooked));
	ASSERT_EQ(0, tty_set_ldisc(tty, TTY_LDISC));
	lcd_open(lcd);
	ioctl(tty, TCSETS2, &cooked);

	ASSERT_EQ(0, ioctl(tty, TCGETS2, &now));
	EXPECT_EQ(9600, now.c_ospeed);
	EXPECT_EQ(CS8 | CLOCAL, now.c_cflag & (CSIZE | PARENB | CSTOPB | CRTSCTS | CLOCAL));
	EXPECT_EQ(0, now.c_iflag & (IXON | IXOFF));
	EXPECT_EQ(0, now.c_oflag & OPOST);
	EXPECT_EQ(0, now.c_lflag & (ICANON | ECHO | ISIG));

	lcd_say(lcd, "\033[LC");
	nhd_empty_log(lcd);
	lcd_say(lcd, "\033[1;11H");
	ASSERT_TRUE(nhd_received(lcd, "\xfe\x45\x0a", 3));
	ASSERT_TRUE(nhd_unharmed(lcd));
}

TEST(resumes_output_that_was_suspended)
{
	struct lcd *lcd = bare_port();
	int tty = tty_open(lcd);

	ASSERT_EQ(0, ioctl(tty, TCXONC, TCOOFF));
	ASSERT_EQ(0, tty_set_ldisc(tty, TTY_LDISC));
	lcd_open(lcd);
	ASSERT_TRUE(lcd_shows(lcd, text("lcd%d\n20x2", lcd->index)));
}

TEST(text_to_the_tty_goes_to_the_same_screen)
{
	struct lcd *lcd;
	int tty = attached(&lcd);

	lcd_print(lcd, "node ");
	ASSERT_TRUE(succeeds("echo 21°C > /dev/%s", lcd->info.port));
	ASSERT_EQ(3, write(tty, "\033[2", 3));
	ASSERT_EQ(4, write(tty, "Gtty", 4));
	ASSERT_TRUE(lcd_comes_to_show(lcd, "node 21\337C\n tty", patience_ms(1000)));

	ASSERT_EQ(3, write(tty, "\xfe\x61\x01", 3));
	lcd_say(lcd, "!");
	ASSERT_TRUE(nhd_unharmed(lcd));
}

/* The kernel shuts the port down before the discipline, so no message can follow. */
TEST(closing_removes_it)
{
	struct lcd *lcd;

	close(attached(&lcd));
	ASSERT_TRUE(goes(lcd));
	ASSERT_TRUE(nhd_unharmed(lcd));
}

TEST(another_discipline_removes_it_and_it_can_return)
{
	struct lcd *lcd;
	int tty = attached(&lcd);

	ASSERT_EQ(0, lcd_set_attr(lcd, "shutdown_message", "bye"));
	ASSERT_EQ(0, tty_set_ldisc(tty, N_TTY));
	ASSERT_TRUE(goes(lcd));
	ASSERT_TRUE(lcd_shows(lcd, "bye"));

	ASSERT_EQ(0, tty_set_ldisc(tty, TTY_LDISC));
	lcd_open(lcd);
	lcd_say(lcd, "again");
	ASSERT_TRUE(lcd_shows(lcd, "again"));
}

TEST(hang_up_while_open)
{
	struct lcd *lcd;

	ASSERT_EQ(0, ioctl(attached(&lcd), TIOCVHANGUP));
	ASSERT_TRUE(goes(lcd));
	/* Opening the port again must not bring the discipline back. */
	tty_open(lcd);
	ASSERT_FALSE(lcd_find(lcd));
}

TEST(hang_up_while_written)
{
	struct lcd *lcd;
	int tty = attached(&lcd);
	pid_t to_node = flood(lcd->fd), to_tty = flood(tty);

	sleep_ms(200);
	ASSERT_EQ(0, ioctl(tty, TIOCVHANGUP));
	ASSERT_TRUE(goes(lcd));
	ASSERT_EQ(ENODEV, exit_status(to_node));
	ASSERT_EQ(EIO, exit_status(to_tty));
}

TEST(unplugged_while_written)
{
	struct lcd *lcd;
	pid_t writer;

	attached(&lcd);
	/* The model goes when the last process lets go of it, and that is this one. */
	writer = fork();
	if (!writer) {
		close(lcd->model);
		_exit(exit_status(flood(lcd->fd)));
	}
	sleep_ms(200);
	close(lcd->model);
	ASSERT_TRUE(goes(lcd));
	ASSERT_EQ(ENODEV, exit_status(writer));
}

TEST(works_on_a_pty_and_ignores_its_input)
{
	int master = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK), tty, node;
	struct textlcd_info info;
	char sent[512];
	ssize_t size;

	ASSERT_EQ(0, unlockpt(master));
	tty = open(ptsname(master), O_RDWR | O_NOCTTY);
	ASSERT_EQ(0, tty_set_ldisc(tty, TTY_LDISC));
	ASSERT_EQ(0, ioctl(tty, TEXTLCD_IOC_GET_INFO, &info));
	node = open(text("/dev/lcd%u", info.index), O_WRONLY | O_SYNC);

	ASSERT_EQ(7, write(master, "noise\023\n", 7));
	ASSERT_EQ(5, write(node, "HELLO", 5));
	sleep_ms(100);
	size = read(master, sent, sizeof(sent));
	ASSERT_GT(size, 0);
	ASSERT_NE(NULL, memmem(sent, size, "HELLO", 5));
	ASSERT_EQ(NULL, memmem(sent, size, "noise", 5));

	close(master);
	ASSERT_EQ(-1, write(node, "x", 1));
	ASSERT_EQ(ENODEV, errno);
}

TEST(ldattach)
{
	struct lcd *lcd = bare_port();
	pid_t daemon;

	ASSERT_TRUE(succeeds("ldattach -s 9600 29 /dev/%s", lcd->info.port));
	daemon = atoi(run("pidof ldattach").out);
	ASSERT_GT(daemon, 0);
	lcd_open(lcd);
	lcd_say(lcd, "attached");
	EXPECT_TRUE(lcd_shows(lcd, "attached"));

	ASSERT_EQ(0, kill(daemon, SIGTERM));
	ASSERT_TRUE(goes(lcd));
	ASSERT_TRUE(nhd_unharmed(lcd));
}

TEST_HARNESS_MAIN
