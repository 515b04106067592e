// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl attach, detach, serial and --serial
 */

#include <linux/tty.h>
#include <signal.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "kselftest_harness.h"
#include "lib/newhaven.h"
#include "lib/tool.h"

#define BARE(...) \
	LCD_START(.model.kind = MODEL_NHD_UART, .driver = LCD_NO_DRIVER, __VA_ARGS__)
#define WARM(...)	BARE(.model.flags = MODEL_WARM, __VA_ARGS__)

static const unsigned int rates[] = { 300, 1200, 2400, 9600, 14400, 19200, 57600, 115200 };

/* Return: a line that runs lcdctl with these words and then the model's port. */
static char *on_port(const struct lcd *lcd, const char *words)
{
	return text("lcdctl %s /dev/%s", words, lcd->info.port);
}

TEST(attach_and_detach)
{
	struct lcd *lcd = WARM(.model.rows = 4, .model.param[NHD_PARAM_BAUD] = 14400);

	ASSERT_TRUE(prints(on_port(lcd, "attach --baud 14400 --size 20x4 --label door"),
			   "/dev/lcd0\n"));
	ASSERT_TRUE(draws(lcd, "lcdctl -d door print -r 3 in", "\n\n\nin"));
	ASSERT_TRUE(draws(lcd, on_port(lcd, "print port -d"), "port\n\n\nin"));
	ASSERT_TRUE(works("lcdctl contrast 25 && lcdctl backlight 3"));
	ASSERT_EQ(25, lcd_glass(lcd).contrast);
	ASSERT_EQ(3, lcd_glass(lcd).backlight);
	ASSERT_TRUE(refuses(lcd, on_port(lcd, "attach"), 1, "is attached as /dev/lcd0"));
	ASSERT_TRUE(refuses(lcd, on_port(lcd, "serial rescue"), 1, "lcdctl detach"));

	ASSERT_TRUE(draws(lcd, "lcdctl -d door detach", ""));
	ASSERT_FALSE(lcd_find(lcd));
	ASSERT_TRUE(works("while grep -qs '(lcdctl) [RSD]' /proc/[0-9]*/stat; do sleep 0.1; done"));
	ASSERT_TRUE(refuses(lcd, on_port(lcd, "detach"), 1, "no display attached"));
	ASSERT_TRUE(nhd_unharmed(lcd));
}

TEST(attach_in_the_foreground)
{
	struct lcd *lcd = WARM();
	char *line = on_port(lcd, "attach --foreground --rom st0b");
	struct job job = job_start("exec %s", line);

	ASSERT_TRUE(lcd_comes_to_show(lcd, "lcd0\n20x2", PATIENCE_MS));
	ASSERT_TRUE(draws(lcd, "lcdctl print °", "\xb2"));
	ASSERT_TRUE(stops_cleanly(job, SIGTERM));
	ASSERT_FALSE(lcd_find(lcd));
	ASSERT_TRUE(lcd_shows(lcd, ""));

	job = job_start("exec %s", line);
	ASSERT_TRUE(lcd_comes_to_show(lcd, "lcd0\n20x2", PATIENCE_MS));
	ASSERT_TRUE(works(on_port(lcd, "detach")));
	ASSERT_TRUE(stops_cleanly(job, 0));
}

TEST(a_stopped_holder_does_not_keep_the_port)
{
	struct lcd *lcd = WARM();
	struct job old = job_start("exec %s", on_port(lcd, "attach --foreground"));

	freeze(old);
	ASSERT_TRUE(works(on_port(lcd, "detach")));
	ASSERT_TRUE(works(on_port(lcd, "attach --contrast 17")));

	/* Nor does it take its successor's display along. */
	ASSERT_TRUE(stops_cleanly(old, SIGCONT));
	ASSERT_TRUE(draws(lcd, "lcdctl print second", "second"));
	ASSERT_EQ(17, lcd_glass(lcd).contrast);
	ASSERT_TRUE(works("lcdctl detach"));
}

TEST(attach_without_standard_descriptors)
{
	static const char *const closed[] = { "<&-", ">&-", "<&- >&- 2>&-" };
	struct lcd *lcd = WARM();

	for (size_t i = 0; i < ARRAY_SIZE(closed); i++) {
		ASSERT_TRUE(works(text("%s %s", on_port(lcd, "attach"), closed[i])));
		ASSERT_TRUE(draws(lcd, "sleep 0.2; lcdctl print alive", "alive"));
		ASSERT_TRUE(works("lcdctl detach"));
	}
}

TEST(attach_outlives_the_reader_of_its_node)
{
	struct lcd *lcd = WARM();
	int output = open_fifo("/tmp/output");
	struct job job = job_start("exec %s >/tmp/output", on_port(lcd, "attach --foreground"));
	char node[32] = "";

	await_idle(job, -1);
	ASSERT_LT(0, read(output, node, sizeof(node) - 1));
	ASSERT_STREQ("/dev/lcd0\n", node);
	close(output);
	ASSERT_TRUE(draws(lcd, "sleep 0.2; lcdctl print alive", "alive"));
	ASSERT_TRUE(stops_cleanly(job, SIGTERM));
}

TEST(attach_fails_if_its_output_is_lost)
{
	struct lcd *lcd = WARM();
	struct outcome outcome = run("%s >/dev/full", on_port(lcd, "attach"));

	ASSERT_EQ(1, outcome.status);
	ASSERT_TRUE(contains(outcome.err, "No space left"));
	ASSERT_FALSE(lcd_find(lcd));
}

/* A time-out may as well come from a busy machine, so the bus is not said to have failed. */
TEST(a_stalled_port_is_reported_as_a_time_out)
{
	struct lcd *lcd = WARM();

	nhd_stall(lcd, true);
	EXPECT_TRUE(warns(on_port(lcd, "attach"), "shows nothing yet"));
	EXPECT_TRUE(refuses(lcd, "lcdctl print late", 1, "Either its bus stalls, or"));
	nhd_stall(lcd, false);
	EXPECT_TRUE(lcd_comes_to_show(lcd, "late", PATIENCE_MS));
	ASSERT_TRUE(works("lcdctl detach"));
}

/* The service runs this line, with what /etc/textlcd/PORT.conf has. */
TEST(only_a_service_keeps_a_label_that_reads_as_a_node)
{
	struct lcd *lcd = WARM();
	struct job job = job_start("exec %s", on_port(lcd, "attach --foreground --label 1"));

	await_idle(job, -1);
	ASSERT_TRUE(draws(lcd, "lcdctl -d 1 print --clear stored", "stored"));
	EXPECT_TRUE(contains(job_finish(job, SIGTERM).err, "reads as a node"));

	ASSERT_TRUE(refuses(lcd, on_port(lcd, "attach --label 1"), 2, "reads as a node"));
	ASSERT_TRUE(refuses(lcd, on_port(lcd, "attach --label lcd0"), 2, "reads as a node"));
	ASSERT_TRUE(works(on_port(lcd, "attach --label lcd2a")));
	ASSERT_TRUE(works("lcdctl -d lcd2a detach"));
}

TEST(attach_refusals)
{
	struct lcd *lcd = WARM();

	ASSERT_TRUE(refuses(lcd, "lcdctl attach /dev/console", 1, "Remove its console="));
	ASSERT_TRUE(refuses(lcd, "lcdctl attach /dev/null", 1, "not a serial port"));
	ASSERT_TRUE(refuses(lcd, on_port(lcd, "attach --baud 38400"), 2, "57600 or 115200"));
	ASSERT_TRUE(refuses(lcd, on_port(lcd, "attach --size 40x4"), 2, "16x2, 20x2 or 20x4"));
	ASSERT_TRUE(refuses(lcd, on_port(lcd, "attach --label a/b"), 2, "no slash"));
	ASSERT_TRUE(refuses(lcd, on_port(lcd, "attach --label a\xc2\x9b"), 2, "no control"));
	ASSERT_TRUE(refuses(lcd, on_port(lcd, "attach --label a\x9b"), 2, "no control"));
	ASSERT_TRUE(refuses(lcd, on_port(lcd, "attach --contrast 51"), 2, "from 1 to 50"));
	ASSERT_EQ(0, chmod(text("/dev/%s", lcd->info.port), 0666));
	ASSERT_TRUE(refuses(lcd, text(AS_MEMBER "%s", on_port(lcd, "attach")), 1, "Use sudo"));
	ASSERT_FALSE(lcd_find(lcd));
}

TEST(attach_takes_the_longest_label_and_no_other_display)
{
	static const char *const others[] = { "-d 0", "--i2c 1:0x27", "--serial /dev/null" };
	struct lcd *lcd = WARM(.model.cols = 16);

	for (size_t i = 0; i < ARRAY_SIZE(others); i++)
		EXPECT_EQ(2, run("%s %s", on_port(lcd, "attach"), others[i]).status);
	EXPECT_TRUE(refuses(lcd, on_port(lcd, text("attach --label x%063d", 0)), 2, "63 bytes"));
	ASSERT_TRUE(works(on_port(lcd, text("attach --size 16x2 --contrast 1 --label x%062d", 0))));
	EXPECT_TRUE(lcd_comes_to_show(lcd, text("x%015d\nlcd0 16x2", 0), PATIENCE_MS));
	EXPECT_EQ(1, lcd_glass(lcd).contrast);
	ASSERT_TRUE(works(text("lcdctl -d x%062d detach", 0)));
}

TEST(attach_follows_the_modules_own_number_and_detach_finds_a_pty)
{
	char *pty = ptsname(open_terminal());

	ASSERT_TRUE(succeeds("rmmod textlcd_tty; modprobe textlcd-tty ldisc=28"));
	EXPECT_TRUE(prints(text("lcdctl attach %s", pty), "/dev/lcd0\n"));
	EXPECT_TRUE(works("lcdctl detach && ! test -e /dev/lcd0"));
	ASSERT_TRUE(works("rmmod textlcd_tty"));
}

TEST(a_port_that_another_program_has_is_refused)
{
	struct lcd *lcd = WARM();
	int tty = tty_open(lcd);

	ASSERT_EQ(0, flock(tty, LOCK_SH));
	EXPECT_TRUE(refuses(lcd, on_port(lcd, "clear --serial"), 1, "in use by another program"));
	ASSERT_EQ(0, flock(tty, LOCK_UN) || tty_set_ldisc(tty, N_NULL));
	EXPECT_TRUE(refuses(lcd, on_port(lcd, "attach"), 1, "has the line discipline 27"));
}

TEST(a_rate_that_the_port_lacks_is_neither_used_nor_stored)
{
	struct lcd *lcd = WARM(.model.param[NHD_PARAM_SLOWEST] = 476);
	const char *lacks = "300 baud: its UART has no such rate";

	EXPECT_TRUE(refuses(lcd, on_port(lcd, "attach --baud 300"), 1, lacks));
	EXPECT_TRUE(refuses(lcd, on_port(lcd, "clear --baud 300 --serial"), 1, lacks));
	EXPECT_TRUE(contains(run("%s", on_port(lcd, "serial baud 300 --serial")).err, lacks));
	EXPECT_EQ(0, nhd_value(lcd, NHD_STORES));
	EXPECT_TRUE(warns(on_port(lcd, "serial rescue --serial"), "cannot run at 300 baud"));
	EXPECT_TRUE(lcd_shows(lcd, "Baud 9600"));
	EXPECT_TRUE(prints(on_port(lcd, "serial baud --baud 1200 --serial"), "1200\n"));
}

TEST(each_bus_has_its_own_advice_and_refusals)
{
	struct lcd *uart = BUS_START(BUS_SERDEV), *i2c = BUS_START(BUS_I2C);

	EXPECT_TRUE(prints("lcdctl serial baud 19200",
			   "The module keeps this rate: give its node current-speed=19200.\n"));
	EXPECT_TRUE(refuses(uart, "lcdctl detach", 1, "was not attached"));
	EXPECT_TRUE(refuses(uart, "lcdctl serial rescue", 2, "needs the serial port"));
	EXPECT_TRUE(refuses(uart, "lcdctl serial rescue --baud 300 /dev/null", 2, "no --baud"));
	EXPECT_TRUE(refuses(i2c, "lcdctl -d 1 serial baud", 1, "has no baud rate"));
	ASSERT_EQ(0, write_file(text("/sys/bus/i2c/devices/%s/new_device", i2c->info.port),
				"neighbour 0x31"));
	EXPECT_TRUE(refuses(i2c, "lcdctl -d 1 serial address 0x31", 1, "Take a free one"));

	/* Asking takes no permission to write. */
	ASSERT_EQ(0, chmod(uart->path, 0644) || chmod(i2c->path, 0644));
	EXPECT_TRUE(prints(AS_OUTSIDER "lcdctl serial baud", "19200\n"));
	EXPECT_TRUE(prints(AS_OUTSIDER "lcdctl -d 1 serial address", "0x28\n"));
}

TEST(the_host_follows_each_baud_rate)
{
	struct lcd *lcd = BUS_START(BUS_TTY);

	for (size_t i = 0; i < ARRAY_SIZE(rates); i++) {
		ASSERT_TRUE(works(text("lcdctl serial baud %u", rates[i])));
		ASSERT_TRUE(draws(lcd, "lcdctl serial baud | lcdctl print", text("%u", rates[i])));
		ASSERT_EQ(rates[i], nhd_value(lcd, NHD_BAUD));
	}
	ASSERT_TRUE(draws(lcd, "lcdctl serial show baud", "Baud 115200"));
	ASSERT_TRUE(draws(lcd, "lcdctl serial show firmware", "Firmware 3.00"));
	ASSERT_TRUE(refuses(lcd, "lcdctl serial address 0x30", 1, "stores no I2C address"));
	ASSERT_EQ(0, chmod(lcd->path, 0666));
	ASSERT_TRUE(refuses(lcd, AS_MEMBER "lcdctl serial baud 300", 1, "Use sudo"));
	ASSERT_TRUE(lcd_unharmed(lcd));
}

TEST(the_driver_follows_the_address)
{
	struct lcd *lcd = BUS_START(BUS_I2C);

	ASSERT_TRUE(refuses(lcd, "lcdctl serial address 0xa0", 2, "twice those of Linux"));
	ASSERT_TRUE(prints("lcdctl serial address 0x31",
			   "The module keeps this address: give it from now on as 0x31.\n"));
	ASSERT_TRUE(draws(lcd, "lcdctl serial address | lcdctl print", "0x31"));
	ASSERT_TRUE(draws(lcd, "lcdctl serial show address", "Address 0x62"));
}

TEST(direct_from_power_on)
{
	struct lcd *lcd = BARE();

	ASSERT_TRUE(draws(lcd, on_port(lcd, "print -e 'café\\n\\xfe\\x61\\x04' --serial"),
			  "caf" LCD_ANY_GLYPH "\n a"));
	ASSERT_TRUE(works(on_port(lcd, "contrast 10 --serial")));
	ASSERT_EQ(10, lcd_glass(lcd).contrast);
	ASSERT_TRUE(nhd_unharmed(lcd));

	ASSERT_TRUE(works(on_port(lcd, "serial baud 115200 --serial")));
	ASSERT_TRUE(draws(lcd, on_port(lcd, "print the fastest rate --baud 115200 --serial"),
			  "the fastest rate"));
	ASSERT_TRUE(lcd_unharmed(lcd));
}

TEST(direct_gives_up_on_a_stalled_port)
{
	struct lcd *lcd = WARM();

	nhd_stall(lcd, true);
	ASSERT_TRUE(refuses(lcd, on_port(lcd, "print lost --serial"), 1, "timed out"));
}

TEST(rescue_from_every_rate)
{
	struct lcd *lcds[ARRAY_SIZE(rates)];
	struct job jobs[ARRAY_SIZE(rates)];
	unsigned int address = 0;

	for (size_t i = 0; i < ARRAY_SIZE(rates); i++) {
		lcds[i] = WARM(.model.param[NHD_PARAM_BAUD] = rates[i]);
		address = nhd_value(lcds[i], NHD_ADDRESS);
		/* Half of the modules are within their longest command. */
		if (i % 2)
			nhd_junk(lcds[i], "\xfe\x54", 2);
		jobs[i] = job_start("%s", on_port(lcds[i], "serial rescue"));
	}

	for (size_t i = 0; i < ARRAY_SIZE(rates); i++) {
		ASSERT_TRUE(stops_cleanly(jobs[i], 0));
		EXPECT_TRUE(lcd_shows(lcds[i], "Baud 9600"));
		EXPECT_EQ(9600, nhd_value(lcds[i], NHD_BAUD));
		EXPECT_EQ(address, nhd_value(lcds[i], NHD_ADDRESS));
		/* A slower module is rescued in time to hear the command at 9600 as well. */
		EXPECT_EQ(rates[i] < 9600 ? 2 : 1, nhd_value(lcds[i], NHD_STORES));
	}
}

TEST_HARNESS_MAIN
