// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl status: templates, and what their values show
 */

#include <signal.h>
#include <sys/stat.h>

#include "kselftest_harness.h"
#include "status.h"

#define CHILDLESS	AS_OUTSIDER "sh -c 'ulimit -u 0; exec lcdctl status --once "
#define EIGHT_FULL	"\xff\xff\xff\xff\xff\xff\xff\xff"
#define BOM		"\xef\xbb\xbf"

TEST(default_has_everything_at_every_size)
{
	static const unsigned int sizes[][2] = {
		{ 8, 1 }, { 8, 2 }, { 12, 2 }, { 16, 1 }, { 16, 2 }, { 16, 4 }, { 20, 1 },
		{ 20, 2 }, { 20, 4 }, { 24, 2 }, { 40, 1 }, { 40, 2 }, { 40, 4 },
	};
	static const char *const facts[] = {
		"*raspberr*", "*berrypi*", "*192.168.*", "*.100.200*", "*1[23]:[0-5][0-9]*",
		"*48" DEGREE "C*", "*CPU*[0-9]%*", "*RAM* 40%*", "*D[iS]*[kK]*[0-9]%*",
	};

	machine_enter();
	machine_connect("lan0", "192.168.100.200/24");
	for (size_t i = 0; i < ARRAY_SIZE(sizes); i++) {
		struct lcd *lcd = TOOL_START(.model.cols = sizes[i][0], .model.rows = sizes[i][1]);
		struct job job = job_start("exec lcdctl status --page-time 1");

		for (size_t fact = 0; fact < ARRAY_SIZE(facts); fact++)
			ASSERT_TRUE(comes_to_match(lcd, facts[fact]));
		ASSERT_TRUE(stops_cleanly(job, SIGTERM));
		ASSERT_TRUE(lcd_unharmed(lcd));
		lcd_destroy(lcd);
	}
}

/* With no right to make a process, and the longest address */
TEST(default_fits_and_starts_no_process)
{
	struct lcd *lcd = start(20, 4);

	machine_connect("lan0", "192.168.100.200/24");
	chmod(lcd->path, 0666);
	ASSERT_TRUE(warns("echo {command:true} | " CHILDLESS "--file -'", "temporarily unavail"));
	ASSERT_TRUE(works(CHILDLESS "'"));
	ASSERT_TRUE(comes_to_match(lcd, "raspberrypi    12:3?\n192.168.100.200 48" DEGREE "C\n"
					"CPU ??[0-9]%*\nRAM  40% *Disk [0-9]*%\n"));
}

TEST(default_follows_the_field_and_the_displays_own_template)
{
	struct lcd *lcd = start(20, 4);

	lcd_say(lcd, "one\ntwo");
	ASSERT_TRUE(draws(lcd, "lcdctl status --once --row 2 --column 4",
			  "one\ntwo\n    raspberrypi 48" DEGREE "C\n    No IP"));

	lcd_say(lcd, "\f");
	ASSERT_TRUE(works("mkdir -p /etc/textlcd && mount -t tmpfs none /etc/textlcd"));
	put_file(text("/etc/textlcd/lcd%d.status", lcd->index), "own {hostname}\n");
	ASSERT_TRUE(draws(lcd, "lcdctl status --once", "own raspberrypi"));
	ASSERT_TRUE(draws(lcd, "echo piped | lcdctl status --once --file -", "piped"));
}

TEST(stored_version_1)
{
	struct lcd *lcd = start(40, 4);
	struct job job;

	machine_connect("lan0", "192.0.2.1/24");
	machine_connect("lan1", "198.51.100.2/24");
	put_file("/run/song", "So What\n");
	put_file("/run/sensor", "21562\n");
	job = job_start("exec lcdctl status --file " TEMPLATES "version-1.status");
	ASSERT_TRUE(comes_to_match(lcd, "raspberrypi 192.0.2.1 198.51.100.2\n"
					"12:3? 2026-12-31 12h 3h 25m 0.52\n"
					"48" DEGREE "C 118.9" DEGREE "F  40% 2%\n"
					"{So What} b\n"));
	ASSERT_TRUE(comes_to_match(lcd, "                 centre\n\n"
					"21.6                               right\n"
					FULL FULL "   |" EIGHT_FULL EIGHT_FULL LCD_ANY_GLYPH
					"                |\n"));
	ASSERT_TRUE(stops_cleanly(job, SIGTERM));
}

TEST(stored_version_2)
{
	struct lcd *lcd = start(20, 2);

	put_file("/run/song", "So What\nMiles\n");
	put_file("/run/sensor", "21.56 °C\n");
	ASSERT_TRUE(warns("lcdctl status --once " TEMPLATES "version-2.status", "/run/none"));
	ASSERT_TRUE(lcd_shows(lcd, "So W|Miles |}\n" FULL FULL " 21.6 392K"));
}

TEST(the_third_format)
{
	struct lcd *lcd = start(20, 2);

	put_file("/run/song", "So What\n");
	ASSERT_TRUE(draws(lcd, "lcdctl status --once " TEMPLATES "version-3.status", "2 5"));
}

TEST(address_is_the_one_to_reach_it_by)
{
	struct lcd *lcd = start(20, 2);
	const char *both = "{ip}\n{ip:lan1}";

	ASSERT_TRUE(works("ip link set lo up"));
	ASSERT_TRUE(gives(lcd, both, "No IP\nNo IP"));
	machine_connect("lan0", "169.254.7.7/16");
	ASSERT_TRUE(gives(lcd, both, "169.254.7.7\nNo IP"));
	machine_connect("lan1", "2001:db8::1/64");
	ASSERT_TRUE(gives(lcd, both, "2001:db8::1\n2001:db8::1"));
	machine_connect("lan2", "192.0.2.1/24");
	machine_connect("lan3", "198.51.100.2/24");
	ASSERT_TRUE(gives(lcd, both, "192.0.2.1\n2001:db8::1"));
	ASSERT_TRUE(works("ip route add default dev lan2 metric 600"));
	ASSERT_TRUE(works("ip route add default dev lan3 metric 100"));
	ASSERT_TRUE(gives(lcd, both, "198.51.100.2\n2001:db8::1"));
	ASSERT_TRUE(works("ip link set lan3 down"));
	ASSERT_TRUE(gives(lcd, "{ip}\n{ip:lan3} {ip:lo}", "192.0.2.1\nNo IP 127.0.0.1"));
}

TEST(cpu_is_the_share_since_the_last_reading)
{
	struct lcd *lcd = start(16, 2);
	struct job job;

	machine_cover("/proc/stat", "cpu  900 0 0 100 0 0 0 0 0 0\n");
	job = job_start("%s", status_of("{cpu}% {cpu bar width=4}|", ""));
	ASSERT_TRUE(comes_to_match(lcd, "--%   --|*"));
	ASSERT_TRUE(works("echo cpu 905 5 5 150 25 4 3 3 0 0 1<>/proc/stat"));
	ASSERT_TRUE(comes_to_match(lcd, "25% " FULL "   |*"));
	ASSERT_TRUE(stops_cleanly(job, SIGTERM));
}

/* The loopback interface receives what it sends. A dummy one only sends. */
TEST(rates_follow_real_traffic)
{
	struct lcd *lcd = start(40, 2);
	struct job job, traffic;

	machine_connect("lan0", "192.0.2.1/24");
	ASSERT_TRUE(works("ip link set lo up"));
	job = show("{rx} {tx}\n{rx:lo} {tx:lan0} {rx:lan9}", "");
	ASSERT_TRUE(shows(lcd, "0B 0B\n0B 0B --"));
	traffic = job_start("exec ping -q -i 0.1 -s 1000 192.0.2.2");
	ASSERT_TRUE(comes_to_match(lcd, "0B 10K\n0B 10K --\n"));
	job_finish(traffic, SIGKILL);
	ASSERT_TRUE(shows(lcd, "0B 0B\n0B 0B --"));
	ASSERT_TRUE(stops_cleanly(job, SIGTERM));
}

TEST(numbers_and_layout)
{
	struct lcd *lcd = start(16, 2);

	put_file("/run/n", " -0.04 \r\n");
	ASSERT_TRUE(gives(lcd, "{file decimals=1:/run/n} {file decimals=2:/run/n}", "0.0 -0.04"));
	ASSERT_TRUE(gives(lcd, "a{fill}b{fill}c\n{ HostName width=13 }", "a      b       c\n"
			  "  raspberrypi"));
	ASSERT_TRUE(gives(lcd, "{hostname}{fill}{time:12345}  ", "raspberrypi12345"));
	ASSERT_TRUE(gives(lcd, "{mem bar max=1 width=2}{mem bar min=50 width=2}|",
			  FULL FULL "  |"));
	ASSERT_TRUE(gives(lcd, "---\n\n--- x\n\n\n---\n---\n", "\n--- x"));

	put_file("/run/n", "100");
	ASSERT_TRUE(works("echo 90000.5 0 >/proc/uptime; rm /sys/class/thermal/*/temp"));
	ASSERT_TRUE(gives(lcd, "{uptime} {temp}\n{file bar:/run/n}{fill}",
			  "1d 1h --\n" EIGHT_FULL));
}

TEST(what_is_missing_shows_as_such)
{
	struct lcd *lcd = start(16, 2);

	put_file("/run/empty", "");
	put_file("/run/word", "warm\n");
	ASSERT_TRUE(gives(lcd, "[{file:/run/empty}{command:true}]", "[]"));
	ASSERT_TRUE(gives(lcd, "{command:echo inactive; echo more; exit 3}", "inactive"));
	ASSERT_TRUE(gives_and_warns(lcd, "{file:/run/no} {mem}", "missing 40", "no': No such"));
	ASSERT_TRUE(gives_and_warns(lcd, "{file:/run}", "missing", "Is a directory"));
	ASSERT_TRUE(gives_and_warns(lcd, "{disk:/no}%", "--%", "No such"));
	ASSERT_TRUE(gives_and_warns(lcd, "{command:no-such}", "failed", "exit status 127"));
	ASSERT_TRUE(gives_and_warns(lcd, "{command:kill $$}", "failed", "Terminated"));
	ASSERT_TRUE(gives_and_warns(lcd, "{file scale=2:/run/word}", "--", "not a number"));
	ASSERT_TRUE(gives_and_warns(lcd, "{command scale=2:echo 1,234}", "--", "1,234"));
	ASSERT_TRUE(works("mkfifo /run/fifo"));
	ASSERT_TRUE(gives_and_warns(lcd, "{file timeout=0.5:/run/fifo}\n{command:sleep 999}",
				    "timeout\ntimeout", "no end within 0.5 s"));
}

TEST(a_value_is_only_text)
{
	struct lcd *lcd = start(40, 2);

	put_file("/run/a", "{hostname} }} %s $(touch /run/ran)\n---\n");
	put_file("/run/b", "a\f\b\033[2J\033[LdB\033]");
	put_file("/run/c", "\xcc\x88!");
	ASSERT_TRUE(works(status_of("{file:/run/a}\n{file:/run/b} u{file:/run/c}", "--once")));
	ASSERT_TRUE(comes_to_match(lcd, "{hostname} }} %s $(touch /run/ran)\na*B* u!\n"));
	ASSERT_TRUE(gives(lcd, "{command:echo '{hostname}'}", "{hostname}"));
	put_file("/run/d", "\n{hostname}\f\033[2J{# $(touch /run/ran)}\n");
	ASSERT_TRUE(gives(lcd, "{if file line=2:/run/d}\n{file line=-1 cut:/run/d}|",
			  "{hostname}^L{# $(touch /run/ran)}      |"));
	ASSERT_TRUE(works("test ! -e /run/ran"));

	ASSERT_TRUE(gives(lcd, "{command:printf '\\033[31mred\\033[0m\\0'}|", "red|"));
	ASSERT_TRUE(gives(lcd, "{command:yes}", "y"));
	ASSERT_TRUE(warns(status_of("{file:/dev/zero}\n{file:/usr/bin/lcdctl}", "--once"),
			  "not UTF-8"));
	ASSERT_TRUE(lcd_unharmed(lcd));
}

TEST(files_from_windows)
{
	struct lcd *lcd = start(16, 2);

	put_file("/run/\xc3\xa4", BOM "So What\r\n");
	ASSERT_TRUE(gives(lcd, BOM "Bär {fill}{file:/run/ä} \r\n{mem}%\r\n\r\n--- \r\n\x1a",
			  "B\xe1r      So What\n40%"));
	ASSERT_TRUE(gives_and_warns(lcd, "B\xe4r {file:/run/ä}\r\n{mem width=3}",
				    "B?r So What\n 40", "--encoding"));
	lcd_say(lcd, "\f");
	ASSERT_TRUE(draws(lcd, status_of("\xe4 {file:/run/\xe4}", "--once --encoding latin1"),
			  "\xe1 So What"));

	ASSERT_TRUE(works("printf '\\377\\376o\\0k\\0\\r\\0\\n\\0' >/run/w"));
	ASSERT_TRUE(refuses(lcd, "lcdctl status --once /run/w", 1, "--encoding UTF-16"));
	ASSERT_TRUE(draws(lcd, "lcdctl status --once --file /run/w --encoding UTF-16", "ok"));
	put_file("/run/w", "B\xe4r");
	ASSERT_TRUE(gives_and_warns(lcd, "{file:/run/w}", "B?r", "not UTF-8"));
}

TEST(an_alarm_with_a_bad_or_cut_byte_shows)
{
	struct lcd *lcd = start(16, 2);

	put_file("/run/w", "T\xfcr\r\nB\xe4r\xff\r\nFire\xe2\x82");
	EXPECT_TRUE(gives_and_warns(lcd, "{if file:/run/w}\n{file:/run/w}", "T?r", "iconv"));
	EXPECT_TRUE(gives_and_warns(lcd, "{if file line=2:/run/w*}\n{file line=2:/run/w}", "B?r?",
				    "iconv"));
	EXPECT_TRUE(gives(lcd, "{if file line=-1 is=Fire:/run/w}\n{file line=3:/run/w}", "Fire"));
	EXPECT_TRUE(gives(lcd, "{if command:printf 'T\\303'}\n{command:printf 'T\\303'}", "T"));
	EXPECT_TRUE(gives_and_warns(lcd, "{if command:printf 'T\\303\\n'}\nalarm", "alarm",
				    "iconv"));
}

TEST(an_error_names_its_line_and_does_nothing)
{
	struct lcd *lcd = start(16, 2);

	lcd_say(lcd, "as it was");
	ASSERT_TRUE(refuses(lcd, status_of("{command:touch /run/ran}\r\n---\r\n{cpu:0}\r\n", ""), 1,
			    "/tmp/template, line 3: {cpu} takes no argument"));
	ASSERT_TRUE(works("test ! -e /run/ran"));

	ASSERT_TRUE(refuses(lcd, status_of("a\n\nc\n", ""), 1, "line 3: this is row 3 of a page"));
	ASSERT_TRUE(refuses(lcd, "lcdctl status --file /run/no", 1, "cannot open /run/no"));
	ASSERT_TRUE(refuses(lcd, "yes '' | lcdctl status --file -", 1, "line 1001: "));
	ASSERT_TRUE(refuses(lcd, "lcdctl status --input /dev/null", 1, "not an input device"));
}

TEST_HARNESS_MAIN
