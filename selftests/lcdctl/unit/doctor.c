// SPDX-License-Identifier: GPL-2.0
/*
 * What doctor makes of LCDd's settings, the kernel's log, a cover's owner and a parameter's value.
 * The functions at the top take the place of the product's and of the C library's.
 */

#include <sys/klog.h>

#include "lcdctl/doctor/doctor.h"
#include "lcdctl/doctor/values.h"
#include "lib/base/process.h"
#include "lib/base/text-file.h"
#include "lib/display/cover-owners.h"
#include "lib/findings.h"
#include "lib/unit.h"

static const char *settings_text, *kernel_log;
static bool installed;

char *text_file_read(const char *path, const char **problem)
{
	return settings_text ? format_string("%s", settings_text) : NULL;
}

bool program_exists(const char *name)
{
	return installed && !strcmp(name, "LCDd");
}

int klogctl(int type, char *buffer, int size)
{
	if (buffer)
		memcpy(buffer, kernel_log, size);
	return strlen(kernel_log);
}

#define SERVER		"[server]\n"
#define OURS		"[textlcd]\nDevice=/dev/null\n" SERVER
#define RIVAL(type)	SERVER "Driver=hd44780\n[hd44780]\nConnectionType=" type "\n"
#define GOES_PAST	"P *goes past*"
#define LACKS		"N *lacks Driver=textlcd*"
#define SEVEN		"Driver=a\nDriver=b\nDriver=c\nDriver=d\nDriver=e\nDriver=f\nDriver=g\n"

TEST(each_way_to_write_lcdds_settings)
{
	static const char *const cases[][2] = {
		{ NULL, "" },
		{ OURS "Driver=textlcd", "" },
		{ OURS "Driver=textlcd;old\n", "" },
		{ OURS "Driver=textlcd#old\n", "" },
		{ OURS "Driver=textlcd old\n", "" },
		{ OURS "Driver=textlcd\told\n", "" },
		{ OURS "Driver=textlcd\r\n", "" },
		{ OURS " \tDRIVER \t= \ttextlcd\n", "" },
		{ OURS "Driver=\"textlcd\"x\n", "" },
		{ OURS "Driver=\"textlcd\n", "" },
		{ "\xef\xbb\xbf" OURS "Driver=textlcd\n", "" },
		{ OURS SEVEN "Driver=textlcd\n", "" },
		{ SERVER "Driver=a\n[a]\nFile=/lib/textlcd.so\nDevice=/dev/null\n", "" },
		{ OURS SEVEN "Driver=h\nDriver=textlcd\n", LACKS },
		{ OURS "Driver=\"textlcd #\"\n", LACKS },
		{ OURS "Driver=textlcd2\n", LACKS },
		{ OURS "DriverPath=textlcd\n", LACKS },
		{ OURS "[servers]\nDriver=textlcd\n", LACKS },
		{ OURS "Driver=textlcd\n[textlcd]\nFile=curses.so\n", LACKS },
		{ SERVER "Driver=textlcd\n[textlcd]\nDevice=/dev/null/x\n", "P */dev/null/x,*" },
		{ RIVAL("i2c"), GOES_PAST },
		{ RIVAL("PiPlate"), GOES_PAST },
		{ RIVAL("raspberrypi"), GOES_PAST },
		{ RIVAL("gpio"), GOES_PAST },
		{ RIVAL("ethlcd"), LACKS },
		{ SERVER "Driver=hd44780\nDriver=curses\n", GOES_PAST },
		{ OURS "Driver=hd44780\nDriver=textlcd\n", "N *beside textlcd*" },
	};

	for (size_t i = 0; i < 2 * ARRAY_SIZE(cases); i++) {
		char *wanted = format_string("%s", cases[i / 2][1]);

		/* Without LCDd, nothing is a problem. */
		installed = i % 2;
		if (!installed && *wanted)
			*wanted = 'N';
		settings_text = cases[i / 2][0];
		check_lcdd();
		EXPECT_TRUE(found(wanted))
			TH_LOG("case %zu", i / 2);
	}
}

TEST(only_warnings_of_the_present_display_count)
{
	kernel_log = "<4>i2c 1-0: above 50 kHz\n<6>textlcd lcd0: here\n"
		     "<4>i2c 1-1: above 50 kHz\n<6>textlcd lcd1: here\n<4>i2c 1-1: old\n"
		     "<6>textlcd lcd1: here again\n<4>textlcd lcd10: another\n<5>i2c 1-1: notice\n"
		     "<6>textlcd lcd2: here\n<4>i2c 1-2: first\n<4>textlcd lcd2: second\n"
		     "<6>textlcd lcd3: here\n<4>i2c 1-3: third\n<6>i2c 1-3: news\n"
		     "<3>i2c 1-3: probe with driver i2c failed\n<4>i2c 1-30: another\n";

	check_log(0, "i2c 1-0", false);
	EXPECT_TRUE(found("P */dev/lcd0: above 50 kHz *"));
	check_log(0, "i2c 1-0", true);
	check_log(1, "i2c 1-1", false);
	check_log_access();
	EXPECT_TRUE(found(""));
	check_log(2, "i2c 1-2", false);
	EXPECT_TRUE(found("N */dev/lcd2: second *"));
	check_log(3, "i2c 1-3", false);
	EXPECT_TRUE(found("N */dev/lcd3: third *"));
	EXPECT_STREQ("news", log_last_words("i2c 1-3"));
	EXPECT_EQ(NULL, log_last_words("i2c 1-4"));
}

TEST(a_log_that_is_closed_gets_a_note)
{
	kernel_log = "";
	check_log_access();
	EXPECT_TRUE(found("N *log was not read*"));
}

TEST(each_state_of_a_covers_owner)
{
	static const struct cover_owner wanted[] = {
		{ .pid = 1, .name = "process 1 (a b?)" },
		{ .pid = 2, .name = "process 2", .stopped = true },
		{ .pid = 3, .name = "process 3", .stopped = true },
		{ .name = "a process that cannot be seen from here" },
	};
	struct cover_owner owners[TEXTLCD_MAX_COVERS];

	scratch_enter(_metadata->name);
	put_text("/sys/class/textlcd/lcd5/covers", "1 2 3 0 0 0 0 0 0\n");
	put_bytes("/proc/1/cmdline", "a\0b\e", 5);
	put_text("/proc/1/stat", "1 (a) T) S 0\n");
	put_text("/proc/2/stat", "2 (a) T 0\n");
	put_text("/proc/3/stat", "3 (a) t 0\n");
	ASSERT_EQ(TEXTLCD_MAX_COVERS, cover_owners(5, owners));
	for (size_t i = 0; i < ARRAY_SIZE(wanted); i++) {
		EXPECT_STREQ(wanted[i].name, owners[i].name);
		EXPECT_EQ(wanted[i].pid, owners[i].pid);
		EXPECT_EQ(wanted[i].stopped, owners[i].stopped);
	}
}

/* Return: "", or the objection's fault and cure, after a question mark if it is not certain. */
static char *judged(enum dtbo_type type, const char *name, const char *value)
{
	struct objection objection = value_judge(type, name, value);

	if (!objection.fault)
		return "";
	return format_string("%s%s: %s", objection.perhaps ? "? " : "", objection.fault,
			     objection.cure);
}

TEST(a_decimal_address_is_doubted_unless_it_is_a_usual_one)
{
	for (int value = 10; value < 110; value++) {
		char *text = format_string("%d", value);
		bool display = (value >= 0x20 && value <= 0x28) || (value >= 0x38 && value <= 0x3f);
		bool light = value == 0x2d || value == 0x30 || (value >= 0x60 && value <= 0x62);

		EXPECT_EQ(display || value > 99, *judged(DTBO_NUMBER, "addr", text) != '?');
		EXPECT_EQ(light || value > 99, *judged(DTBO_NUMBER, "bl_addr", text) != '?');
	}
}

TEST(each_word_for_a_switch)
{
	static const char *const words[][2] = {
		{ "off", "OFF" }, { "on", "On" }, { "no", "No" }, { "yes", "YES" }, { "n", "N" },
		{ "y", "Y" }, { "false", "False" }, { "true", "TRUE" }, { "0" }, { "1" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(words); i++) {
		EXPECT_STREQ("", judged(DTBO_SWITCH, "x", words[i][0]));
		if (!words[i][1])
			continue;
		findings = judged(DTBO_SWITCH, "x", words[i][1]);
		EXPECT_TRUE(found(format_string("is neither* x=%s", i % 2 ? "on" : "off")));
	}
}

TEST(numbers_and_texts_on_both_sides_of_each_objection)
{
	static const char *const cases[][3] = {
		{ "x", "07", "" }, { "x", "010", "is octal*x=10" },
		{ "x", "4294967295", "" }, { "x", "4294967296", "does not fit*x=NUMBER" },
		{ "x", "bcm5", "is not*x=5" }, { "x", "#5", "is not*x=5" },
		{ "x", "'5'", "is not*x=5" }, { "x", "0x5z", "is not*x=NUMBER" },
		{ "x", "123456789 ", "is not*x=123456789" }, { "x", "1234567890 ", "*x=NUMBER" },
		{ "addr", "0x3fh", "is not*addr=0x3f" }, { "addr", "f", "is not*addr=0xNN" },
		{ "addr", "13f", "is not*addr=0xNN" }, { "color", "65280", "" },
		{ "x", "no", "\\? *number 0*" }, { "brightness", "on", "\\? *number 1*" },
		{ "brightness", "off", "" }, { "bl_timeout_ms", "no", "" },
		{ "repair_ms", "n", "" },
		{ "text", "'a'", "\\? keeps*text=a" }, { "text", "\"\"", "\\? keeps*text=" },
		{ "text", "'", "" }, { "text", "'a\"", "" }, { "text", "a\\\\e\\n", "" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		enum dtbo_type type = DTBO_NUMBER;

		if (!strcmp(cases[i][0], "text"))
			type = DTBO_TEXT;
		findings = judged(type, cases[i][0], cases[i][1]);
		EXPECT_TRUE(found(cases[i][2]));
	}
}

TEST_HARNESS_MAIN
