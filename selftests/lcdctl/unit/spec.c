// SPDX-License-Identifier: GPL-2.0
/*
 * From flags and overlay lines to a spec, and back.
 */

#include "lib/unit.h"
#include "pi/config.h"
#include "lcdctl/cli/flags.h"
#include "lib/spec/attach-options.h"
#include "lib/spec/format.h"
#include "lib/spec/parse.h"

#define PINS		"rs=8,e=10,d4=4,d5=5,d6=6,d7=7"
#define PARAMETERS	"pin_d4=4,pin_d5=5,pin_d6=6,pin_d7=7,pin_rs=8,pin_en=10"
#define SEEDS		3000

static const char *from_flags(struct spec *spec, const char *line)
{
	struct opt *flags[SPEC_FLAGS + 1] = {};
	char *words[32] = { "lcdctl" }, *rest = format_string("%s", line);
	int count = 1;

	for (size_t i = spec_flags(flags); i--;)
		flags[i]->value = NULL;
	while (rest && *rest)
		words[count++] = strsep(&rest, " ");
	options_parse(count, words, flags, NULL);
	return spec_from_flags(spec);
}

static const char *lines_of(const struct spec *spec)
{
	struct overlay overlay = spec_format_overlay(spec);

	return overlay_lines(&overlay);
}

/* It reads a dtoverlay line together with the dtparam lines below it. */
static const char *from_lines(struct spec *spec, const char *lines)
{
	struct overlay overlay = { config_line_parse(lines).overlay };
	char *rest = format_string("%s", lines);

	while (rest) {
		struct config_line line = config_line_parse(strsep(&rest, "\n"));

		for (const struct parameter *each = line.parameters; each; each = each->next)
			overlay_set(&overlay, each->name, each->value);
	}
	return spec_parse_overlay(spec, catalogue_by_overlay(overlay.name), &overlay);
}

TEST(flags_become_an_overlay)
{
	static const char *const cases[][2] = {
		{ "--i2c 1:0x3F", "textlcd-pcf8574,addr=0x3f" },
		{ "--i2c 1:0x27,en=0x2,BL_ACTIVE_LOW",
		  "textlcd-pcf8574,pin_en=2,bl_active_low,addr=0x27" },
		{ "--i2c 1:0x27 --size 2004",
		  "textlcd-pcf8574,display_width=20,display_height=4,addr=0x27" },
		{ "--i2c 1:0x27 --model cfah2004d",
		  "textlcd-pcf8574,display_width=20,display_height=4,rom=st0b,addr=0x27" },
		{ "--i2c 1:0x20 --model adafruit-plate --rom A02 --exec-time 0.1ms",
		  "textlcd-adafruit-plate,rom=a02,exec_us=100,addr=0x20" },
		{ "--i2c 1:0x3e,bl_addr=0x60,bl_chip=pca9633 --model aip31068",
		  "textlcd-aip31068,bl_chip=pca9633,bl_addr=0x60,addr=0x3e" },
		{ "--i2c 1:0x3c,5v,gain=07 --model st7036", "textlcd-st7036,gain=7,5v,addr=0x3c" },
		{ "--i2c 1:0x28 --model nhd-0220d3z", "textlcd-nhd-0220d3z-i2c,addr=0x28" },
		{ "--i2c 1:0x28 --model NHD-0420D3Z",
		  "textlcd-nhd-0220d3z-i2c,display_width=20,display_height=4,addr=0x28" },
		{ "--i2c 1:0x28 --model nhd-0216k3z",
		  "textlcd-nhd-0220d3z-i2c,display_width=16,display_height=2,addr=0x28" },
		{ "--i2c 1:0x28 --model pcf8574", "textlcd-pcf8574,addr=0x28" },
		{ "--gpio " PINS ",chip=x --model ws0010",
		  "textlcd," PARAMETERS ",controller=ws0010" },
		{ "--gpio " PINS ",e2=09 --model nhd-0440az",
		  "textlcd-nhd-0440az," PARAMETERS ",pin_e2=9" },
	};
	struct spec spec;

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		const char *problem = from_flags(&spec, cases[i][0]);

		EXPECT_STREQ(format_string("dtoverlay=%s\n", cases[i][1]),
			     problem ?: lines_of(&spec));
	}
}

TEST(wrong_flags_name_their_cause)
{
	static const char *const cases[][2] = {
		{ "--size 20x4", "--size needs --gpio or --serial, or --i2c" },
		{ "-d 0 --serial x", "--device and --serial exclude each other" },
		{ "--gpio " PINS " --baud 9600", "--gpio and --baud exclude" },
		{ "--i2c 1:0x28 --baud 9600", "--i2c and --baud exclude" },
		{ "--gpio rs", "needs a line for 'rs'" },
		{ "--gpio red=1", "d6, d7, rs, e, e2, rw, bl or chip" },
		{ "--gpio rs=1,rs=2", "has rs twice" },
		{ "--gpio rs=1,e1=1", "line 1 for both rs and e" },
		{ "--gpio rs=65536", "from 0 to 65535" },
		{ "--gpio " PINS ",d3=3", "lacks d0" },
		{ "--gpio " PINS " --model st7032", "has an I2C port" },
		{ "--gpio " PINS " --model nhd-0220d3z", "is a serial module" },
		{ "--gpio " PINS " --size 40x4", "has two controllers" },
		{ "--gpio " PINS ",e2=1", "e2 is for a display of four rows" },
		{ "--gpio " PINS " --size 41x1", "there is no 41x1 display" },
		{ "--gpio " PINS " --size 20x", "must be columns and rows" },
		{ "--gpio " PINS " --split", "--split is for one row" },
		{ "--gpio " PINS " --exec-time 10001", "from 1 to 10000 us" },
		{ "--gpio " PINS " --clear-time 5kg", "cannot be converted" },
		{ "--i2c 0x27", "must be a bus and an address" },
		{ "--i2c x:0x27", "the bus in --i2c must be" },
		{ "--i2c 1:27", "Put 0x before" },
		{ "--i2c 1:0x07", "from 0x08 to 0x77" },
		{ "--i2c 1:0x78", "from 0x08 to 0x77" },
		{ "--i2c 1:0x3e", "Give --model aip31068, st7032, st7036 or pcf8574." },
		{ "--i2c 1:0x28", "Give --model nhd-0220d3z or pcf8574." },
		{ "--gpio " PINS " --model nhd-0216s3z", "is a serial module" },
		{ "--i2c 1:0x27,rs=8", "rs must be a number from 0 to 7" },
		{ "--i2c 1:0x27,rs=2", "the bit of rs for something else" },
		{ "--i2c 1:0x27,rs=0,rs=0", "has rs twice" },
		{ "--i2c 1:0x27,bl_active_low=1", "takes no value" },
		{ "--i2c 1:0x27,red=3", "all of red, green and blue" },
		{ "--i2c 1:0x27,red=1,green=3", "all of red, green and blue" },
		{ "--i2c 1:0x27,red=1,blue=3", "all of red, green and blue" },
		{ "--i2c 1:0x27,backlight=3,bl=3", "has bl twice" },
		{ "--i2c 65536:0x27", "from 0 to 65535" },
		{ "--i2c 1:0x27z", "from 0x08 to 0x77" },
		{ "--i2c 1:0x3e,gain=1 --model aip31068", "are for an ST7032" },
		{ "--gpio " PINS ",d0=0,d1=1,d2=2", "lacks d3" },
		{ "--gpio rs=8,d4=4,d5=5,d6=6,d7=7", "lacks e" },
		{ "--gpio " PINS ",e2=1 --size 41x4", "there is no 41x4 display" },
		{ "--i2c 1:0x20 --model mcp23017", "lacks d4" },
		{ "--i2c 1:0x3e,bl_addr=0x60 --model aip31068", "needs bl_chip" },
		{ "--i2c 1:0x3e,5v --model aip31068", "are for an ST7032" },
		{ "--i2c 1:0x3e,slots=9 --model st7032", "from 0 to 8" },
		{ "--i2c 1:0x28,5v --model nhd-0220d3z", "takes nothing after" },
		{ "--serial x --linear", "--linear is for --gpio" },
		{ "--serial x --model hd44780", "--model on a serial port must be" },
		{ "--serial x --baud 4800", "--baud must be 300, 1200" },
		{ "--serial x --size 16x4", "a Newhaven module is 16x2, 20x2 or 20x4" },
	};
	struct spec spec;

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		EXPECT_TRUE(contains(from_flags(&spec, cases[i][0]), cases[i][1]));
}

TEST(every_key_is_refused_the_second_time)
{
	for (const struct entry *entry = catalogue; entry->what; entry++) {
		enum setting_id ids[SETTINGS];

		for (size_t i = settings_keys(entry, ids); i--;) {
			const struct setting *setting = &settings[ids[i]];
			struct spec spec = spec_of(entry);
			const char *key = setting->key;

			spec_set(&spec, ids[i], setting->low);
			if (setting->kind != KIND_SWITCH)
				key = format_string("%s=%s", key, spec.values[ids[i]].text ?: "A");
			key = format_string("%1$s,%1$s", key);
			EXPECT_TRUE(contains(spec_parse_keys(&spec, key),
					     format_string("has %s twice", setting->key)));
		}
	}
}

TEST(an_option_that_names_hardware_takes_one_value)
{
	static const char *const lines[] = {
		"--gpio " PINS ",chip=A --gpio " PINS, "--i2c 1:0x27 --i2c=1:0x26",
		"--serial a --serial b", "--i2c 1:0x20 --model mcp23008 --model pcf8574",
	};
	struct spec spec;

	for (size_t i = 0; i < ARRAY_SIZE(lines); i++) {
		ATTEMPT(from_flags(&spec, lines[i]));
		EXPECT_TRUE(refused(2, "is given twice"));
	}
	EXPECT_EQ(NULL, from_flags(&spec, "--serial a --serial a"));
}

TEST(a_newhaven_part_number_gives_the_size)
{
	static const char *const cases[][2] = {
		{ "nhd-0216b3z", "16x2" }, { "nhd-0216k3z", "16x2" }, { "NHD-0216S3Z", "16x2" },
		{ "nhd-0220d3z", "20x2" }, { "nhd-0420d3z", "20x4" },
		{ "nhd-0420d3z --size 20x2", "20x2" },
	};
	struct textlcd_panel panel;
	struct spec spec;

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		ASSERT_EQ(NULL, from_flags(&spec, format_string("--serial x --model %s",
								cases[i][0])));
		ASSERT_EQ(NULL, spec_panel(&spec, &panel));
		EXPECT_STREQ(cases[i][1], format_string("%ux%u", panel.cols, panel.rows));
	}
}

TEST(flags_adjust_the_panel)
{
	const char *flags = "--size 8x1 --split --rom a02 --exec-time 41 --clear-time 3ms";
	const char *place = "--i2c 3:0x3c,5v,gain=2,slots=6 --model st7036";
	struct textlcd_panel panel;
	struct spec spec;

	ASSERT_EQ(NULL, from_flags(&spec, format_string("%s %s", place, flags)));
	ASSERT_EQ(NULL, spec_panel(&spec, &panel));
	EXPECT_STREQ("3 0x3c 8x1 2 2 0 1 41 3000",
		     format_string("%u 0x%x %ux%u %u %u %d %d %u %u", spec.bus, spec_address(&spec),
				   panel.cols, panel.rows, panel.follower_gain, panel.missing_slots,
				   panel.booster, panel.split, panel.exec_us, panel.clear_us));
	EXPECT_EQ(TEXTLCD_ROM_A02, panel.rom);
}

TEST(each_key_and_flag_reaches_its_own_place)
{
	struct textlcd_wiring wiring;
	struct textlcd_panel panel;
	struct spec spec;
	u8 address;

	from_flags(&spec, "--i2c 1:0x3e,bl_chip=sn3193,bl_addr=0x08 --model st7032 --linear");
	EXPECT_STREQ("sn3193", spec_light(&spec, &address)->name);
	EXPECT_EQ(0x08, address);
	EXPECT_TRUE(!spec_panel(&spec, &panel) && panel.linear && panel.booster);
	EXPECT_EQ(NULL, spec_parse_keys(&spec, "gain=1"));
	EXPECT_TRUE(!spec_light(&spec, &address) && !address);

	from_flags(&spec, "--i2c 1:0x20 --model adafruit-plate");
	ASSERT_EQ(NULL, spec_parse_keys(&spec, "bl_active_low,red=p8,green=p7,blue=p6"));
	ASSERT_EQ(NULL, spec_wiring(&spec, &wiring));
	EXPECT_TRUE(wiring.light_active_low && wiring.pins[TEXTLCD_SIGNAL_BLUE] == BIT(6));

	EXPECT_EQ(NULL, from_flags(&spec, "--gpio " PINS ",d0=gpio0,d1=1,d2=2,d3=3,chip=a;b"));
	EXPECT_STREQ("a;b", spec.values[SET_GPIO_CHIP].text);
	EXPECT_EQ(NULL, spec_parse_keys(&spec, format_string("%1023s", PINS)));
	EXPECT_TRUE(contains(spec_parse_keys(&spec, format_string("%1024s", PINS)), "too long"));

	ASSERT_EQ(NULL, from_lines(&spec, "dtoverlay=textlcd,controller=ws0010,8bit=off,pin_d4=1"));
	EXPECT_EQ(TEXTLCD_WS0010, spec.module);
	EXPECT_TRUE(!spec_has(&spec, SET_D0) && !spec.others.parameters);
	from_lines(&spec, "dtoverlay=textlcd-pcf8574,pin_rs=8");
	EXPECT_TRUE(contains(spec_wiring(&spec, &wiring), "no bit 8 for rs"));
	EXPECT_NE(NULL, from_lines(&spec, "dtoverlay=textlcd,slots="));
	EXPECT_NE(NULL, from_lines(&spec, "dtoverlay=textlcd,slots=1x"));
	EXPECT_NE(NULL, from_lines(&spec, "dtoverlay=textlcd-nhd-0220d3z-uart,baud=9600x"));
	EXPECT_EQ(9600, spec_baud(&spec));
	EXPECT_TRUE(contains(spec_parse_attach_options(&spec, "--size x --rom a02"), "--size"));
}

TEST(a_size_as_people_type_it)
{
	static const char *const sizes[] = {
		"20x4", "20 X 4", "20 4", "20,4", "20, 4", "20 by 4", "20×4", "20*4",
		"2004", "2004A", "LCD2004", "lcd 2004a",
	};
	static const char *const others[] = { "20", "20 4 1", "20x4b", "2004AB", "x4", "" };
	struct spec spec;

	for (size_t i = 0; i < ARRAY_SIZE(sizes); i++) {
		spec = spec_of(catalogue);
		EXPECT_EQ(NULL, spec_parse_size(&spec, sizes[i]));
		EXPECT_EQ(20, spec_get(&spec, SET_COLUMNS, 0));
		EXPECT_EQ(4, spec_get(&spec, SET_ROWS, 0));
	}
	for (size_t i = 0; i < ARRAY_SIZE(others); i++)
		EXPECT_NE(NULL, spec_parse_size(&spec, others[i]));
}

TEST(pins_as_people_type_them)
{
	static const char *const lists[] = {
		"RS=8, E=10, DB4=Gpio4, DB5=gpio5, DB6=BCM6, DB7=GPIO 7",
		"rs = 8; EN = 10; D4 = 4; D5 = 5; D6 = 6; D7 = 7;",
		"rs:8 enable:10 d4:4 d5:5 d6:6 d7:7",
		"RS 8 E 10 D4 gpio4 D5 5 D6 6 D7 7",
	};
	struct spec spec;

	for (size_t i = 0; i < ARRAY_SIZE(lists); i++) {
		spec = spec_of(catalogue_by_module(PORT_GPIO, TEXTLCD_HD44780));
		ASSERT_EQ(NULL, spec_parse_keys(&spec, lists[i]));
		EXPECT_STREQ("d4=4,d5=5,d6=6,d7=7,rs=8,e=10", spec_format_keys(&spec));
	}

	spec = spec_of(catalogue);
	ASSERT_EQ(NULL, spec_parse_keys(&spec, "RS=P1, bl_active_low R/W=P0"));
	EXPECT_STREQ("rs=1,rw=0,bl_active_low", spec_format_keys(&spec));
}

TEST(names_of_lines_stay_as_they_are_typed)
{
	static const char keys[] = "d4=GPIO4,d5=GPIO1_A3,d6=1c20800.pinctrl:6,d7=7,rs=P8_8,e=a:b";
	struct spec spec = spec_of(catalogue_by_module(PORT_GPIO, TEXTLCD_HD44780));

	ASSERT_EQ(NULL, spec_parse_keys(&spec, keys));
	EXPECT_STREQ(keys, spec_format_keys(&spec));
	EXPECT_EQ(4, spec.values[SET_D4].number);
	EXPECT_TRUE(spec_names_lines(&spec));
	EXPECT_TRUE(contains(spec_parse_keys(&spec, PINS ",bl=P8_8,rw=P8_8"), "P8_8 for both"));
	EXPECT_TRUE(contains(spec_parse_keys(&spec, PINS ",bl=GPIO4"), "line 4 for both"));
	EXPECT_TRUE(contains(spec_parse_keys(&spec, PINS ",bl=1x"), "must be a number"));
	ASSERT_EQ(NULL, spec_parse_keys(&spec, PINS ",bl=GPIO12"));
	EXPECT_FALSE(spec_names_lines(&spec));
}

TEST(a_refused_answer_leaves_the_keys)
{
	struct spec spec;

	ASSERT_EQ(NULL, from_flags(&spec, "--gpio " PINS));
	EXPECT_NE(NULL, spec_parse_keys(&spec, "rs=1,e=2"));
	EXPECT_STREQ("d4=4,d5=5,d6=6,d7=7,rs=8,e=10", spec_format_keys(&spec));
}

TEST(an_overlay_is_read_as_the_firmware_reads_it)
{
	struct spec spec;

	ASSERT_EQ(NULL, from_lines(&spec, "dtoverlay=hd44780-lcd,pin_rs=010,8bit,linear=off,x=1"));
	EXPECT_STREQ("d0=17,d1=27,d2=22,d3=5,d4=6,d5=13,d6=19,d7=26,rs=8,e=21",
		     spec_format_keys(&spec));
	EXPECT_FALSE(spec_has(&spec, SET_LINEAR));
	EXPECT_STREQ("1", overlay_get(&spec.others, "x"));

	EXPECT_TRUE(contains(from_lines(&spec, "dtoverlay=textlcd-pcf8574,rom=x,slots=x,addr=38"),
			     "rom must be"));
	EXPECT_STREQ("dtoverlay=textlcd-pcf8574,addr=0x26\n", lines_of(&spec));

	ASSERT_EQ(NULL, from_lines(&spec, "dtoverlay=textlcd-nhd-0220d3z-uart,baud=0x4b00"));
	EXPECT_EQ(19200, spec_baud(&spec));
	ASSERT_EQ(NULL, spec_parse_attach_options(&spec, "--contrast 010"));
	EXPECT_EQ(10, spec_get(&spec, SET_CONTRAST, 0));
}

TEST(each_number_takes_both_ends_of_its_range_and_no_more)
{
	static const struct {
		const char *name;
		long long low, high;
	} ranges[] = {
		{ "display_width", 0, 999 }, { "display_height", 0, 999 }, { "pin_rs", 0, 65535 },
		{ "slots", 0, 8 }, { "gain", 0, 7 }, { "exec_us", 1, 10000 }, { "cs", 0, 255 },
		{ "clear_us", 1, 100000 }, { "addr", 8, 0x77 }, { "bl_addr", 8, 0x77 },
		{ "contrast", 0, INT32_MAX },
	};
	struct spec spec;

	for (size_t i = 0; i < 4 * ARRAY_SIZE(ranges); i++) {
		long long low = ranges[i / 4].low, high = ranges[i / 4].high;
		long long values[] = { low, high, low - 1, high + 1 }, value = values[i % 4];
		const char *name = ranges[i / 4].name, *text = format_string("%#llx", value);

		EXPECT_EQ(i % 4 < 2,
			  !from_lines(&spec, format_string("dtoverlay=textlcd,%s=%s", name, text)))
			TH_LOG("%s=%lld", name, value);
		EXPECT_EQ(i % 4 < 2, !spec_parse(&spec, setting_by_parameter(name), name, text))
			TH_LOG("--%s %lld", name, value);
	}
}

TEST(each_word_that_switches_a_parameter_on)
{
	static const char *const words[] = { "on", "yes", "y", "true", "okay", "1", "0x2" };
	static const char *const others[] = { "off", "0", "ON", NULL };

	for (size_t i = 0; i < ARRAY_SIZE(words); i++)
		EXPECT_TRUE(parameter_is_on(words[i]));
	for (size_t i = 0; i < ARRAY_SIZE(others); i++)
		EXPECT_FALSE(parameter_is_on(others[i]));
}

TEST(an_overlay_keeps_what_the_user_gave_and_adds_what_the_module_needs)
{
	static const char *const given[] = {
		"dtoverlay=textlcd-pcf8574,label=on,x=2,y\n",
		"dtoverlay=textlcd-pcf8574,pin_rw=3,bl_active_low\n",
	};
	static const char *const modules[][2] = {
		{ "nhd-0440az --size 40x2", "display_width=40,display_height=2,exec_us=100" },
		{ "cfah2004d --rom a02", "display_width=20,display_height=4,rom=a02" },
	};
	struct spec spec;

	for (size_t i = 0; i < ARRAY_SIZE(given); i++) {
		ASSERT_EQ(NULL, from_lines(&spec, given[i]));
		EXPECT_STREQ(given[i], lines_of(&spec));
	}
	from_lines(&spec, "dtoverlay=textlcd-pcf8574,x=1,rom=a02,pin_rs=1,x=2");
	EXPECT_STREQ("2", overlay_get(&spec.others, "x"));
	EXPECT_STREQ("rs=1", spec_format_keys(&spec));

	for (size_t i = 0; i < ARRAY_SIZE(modules); i++) {
		char *flags = format_string("--i2c 1:0x27 --model %s", modules[i][0]);

		ASSERT_EQ(NULL, from_flags(&spec, flags));
		EXPECT_TRUE(contains(lines_of(&spec), modules[i][1]));
	}
}

TEST(displays_clash_on_a_pin_an_address_or_a_port)
{
	static const struct {
		const char *one, *other;
		bool clash;
	} cases[] = {
		{ "textlcd-pcf8574", "hd44780-i2c-lcd,addr=39,i2c-path=i2c1", true },
		{ "textlcd-pcf8574", "textlcd-pcf8574,addr=0x26" },
		{ "textlcd-pcf8574", "textlcd-pcf8574,addr=3f" },
		{ "textlcd-mcp23008", "textlcd-pcf8574,addr=0x20", true },
		{ "textlcd-pcf8574", "textlcd-pcf8574,i2c-path=i2c0" },
		{ "textlcd-pcf8574", "textlcd-pcf8574,i2c-path=i2c", true },
		{ "textlcd-pcf8574", "textlcd-pcf8574,i2c-path=i2c_arm", true },
		{ "textlcd-nhd-0220d3z-uart", "textlcd-nhd-0220d3z-uart,uart-path=serial0", true },
		{ "textlcd-nhd-0220d3z-spi", "textlcd-nhd-0220d3z-spi,spi-path=spi1" },
		{ "textlcd-pcf8574", "textlcd-pcf8574,pin_scl=5" },
		{ "textlcd-pcf8574", "textlcd-pcf8574,pin_sda=5" },
		{ "textlcd-pcf8574,i2c_gpio", "textlcd-pcf8574,pin_sda=5" },
		{ "textlcd-pcf8574,pin_sda=23", "textlcd-pcf8574,i2c-path=/i2c-textlcd", true },
		{ "textlcd-pcf8574", "textlcd-pcf8574,pin_sda=5,i2c_gpio=off", true },
		{ "textlcd-nhd-0220d3z-spi", "textlcd-nhd-0220d3z-spi,cs=0,spi-path=spi0", true },
		{ "textlcd-nhd-0220d3z-spi", "textlcd-nhd-0220d3z-spi,cs=2" },
		{ "textlcd-nhd-0220d3z-uart", "textlcd-nhd-0220d3z-uart,uart-path=uart3" },
		{ "textlcd-nhd-0220d3z-uart", "textlcd-nhd-0220d3z-spi" },
		{ "textlcd-nhd-0440az",
		  "textlcd,pin_d4=0,pin_d5=1,pin_d6=2,pin_d7=3,pin_rs=4,pin_en=5" },
		{ "textlcd-nhd-0440az",
		  "textlcd,pin_d4=0,pin_d5=1,pin_d6=2,pin_d7=3,pin_rs=4,pin_en=16", true },
	};
	struct spec one, other;

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		from_lines(&one, format_string("dtoverlay=%s", cases[i].one));
		from_lines(&other, format_string("dtoverlay=%s", cases[i].other));
		EXPECT_EQ(cases[i].clash, spec_clashes(&one, &other))
			TH_LOG("%s and %s", cases[i].one, cases[i].other);
	}
}

/* Return: whether a second parameter still goes on a line that it would make @length long. */
static bool fits(const char *name, const char *start, int length)
{
	const char *digits = format_string("%0*d", (int)(length - strlen(start) - strlen(",b")), 0);
	struct overlay overlay = { name };
	const char *lines;

	overlay_set(&overlay, "a", digits);
	overlay_set(&overlay, "b", "on");
	lines = overlay_lines(&overlay);
	return strstr(lines, format_string("%s%s,b\n", start, digits));
}

TEST(a_line_is_filled_to_the_firmwares_limit_and_no_further)
{
	for (int length = 95; length <= 100; length++) {
		EXPECT_EQ(length <= 98, fits("x", "dtoverlay=x,a=", length));
		EXPECT_EQ(length <= 98, fits("a-longer-name", "dtparam=a=", length));
	}
}

static void set_at_random(struct spec *spec, enum setting_id id, u64 *seed)
{
	static const char *const texts[] = { "on", "front", "a-b_9" };
	const struct setting *setting = &settings[id];
	unsigned int words = 0, span = min(setting->high - setting->low, 99);

	while (setting->word && setting->word(words))
		words++;
	if (setting->kind == KIND_TEXT)
		spec->values[id].text = texts[pick(seed, ARRAY_SIZE(texts))];
	else if (setting->kind == KIND_SWITCH)
		spec_set(spec, id, 1);
	else if (words)
		spec_set(spec, id, pick(seed, words));
	else
		spec_set(spec, id, setting->low + pick(seed, span + 1));
}

/* Its values are in range, and need not agree with each other. */
static struct spec random_spec(const struct entry *entry, u64 *seed)
{
	struct spec spec = spec_of(entry);

	for (enum setting_id id = 0; id < SETTINGS; id++) {
		bool has_default = entry->pins && id >= SET_D0 && id <= SET_E2;

		if (settings[id].parameter && spec_suits(&spec, id) &&
		    (has_default || pick(seed, 2)))
			set_at_random(&spec, id, seed);
	}
	return spec;
}

static const char *values_of(const struct spec *spec)
{
	const char *all = spec->entry->what;

	for (enum setting_id id = 0; id < SETTINGS; id++)
		if (spec_has(spec, id))
			all = format_string("%s %u:%s", all, id, settings[id].kind == KIND_TEXT ?
					    spec->values[id].text :
					    format_string("%u", spec->values[id].number));
	return all;
}

TEST(a_spec_survives_the_overlay)
{
	for (u64 first = 0; first < SEEDS / 10; first++) {
		for (const struct entry *entry = catalogue; entry->what; entry++) {
			u64 seed = first;
			struct spec spec = random_spec(entry, &seed), again;

			if (!entry->overlay)
				continue;
			ASSERT_EQ(NULL, from_lines(&again, lines_of(&spec)));
			ASSERT_STREQ(values_of(&spec), values_of(&again));
		}
	}
}

TEST(a_spec_survives_the_options_of_attach)
{
	for (u64 first = 0; first < SEEDS; first++) {
		u64 seed = first;
		struct spec spec = spec_of(catalogue_by_module(PORT_USB, TEXTLCD_NHD_0220D3Z));
		struct spec again;
		const enum setting_id optional[] = { SET_ROM, SET_BAUD, SET_CONTRAST, SET_LABEL };

		set_at_random(&spec, SET_COLUMNS, &seed);
		set_at_random(&spec, SET_ROWS, &seed);
		for (size_t i = 0; i < ARRAY_SIZE(optional); i++)
			if (pick(&seed, 2))
				set_at_random(&spec, optional[i], &seed);
		ASSERT_EQ(NULL,
			  spec_parse_attach_options(&again, spec_format_attach_options(&spec)));
		ASSERT_STREQ(values_of(&spec), values_of(&again));
	}
}

TEST(the_options_of_attach_survive_for_a_bus)
{
	static const char *const lines[] = {
		"--size 16x1 --i2c 3:0x3f,rs=0,e=2,bl_active_low --model pcf8574 --linear --label a",
		"--size 20x2 --i2c \"a (b):0x27\" --model ws0010 --param slots=4 --clear-time 7000",
		"--size 16x2 --i2c b:0x3e,slots=6,5v --model st7032 --contrast 20",
		"--size 16x2 --i2c b:0x20 --model adafruit-plate --param color=3 --param charlcd",
		"--size 20x4 --i2c b:0x28 --model nhd-0220d3z",
		"--size 40x4 --gpio d4=a:1,d5=P8_8,d6=2,d7=3,rs=4,e=5,e2=6,chip=c --model nhd-0440az",
		"--size 20x2 --label=--a --param \"boot_message=\\\"\\$1\\\" #2\" --new --newer 1",
	};
	struct spec spec;

	for (size_t i = 0; i < ARRAY_SIZE(lines); i++) {
		EXPECT_EQ(NULL, spec_parse_attach_options(&spec, lines[i]));
		EXPECT_STREQ(lines[i], spec_format_attach_options(&spec));
	}
	EXPECT_STREQ("\"$1\" #2", overlay_get(&spec.others, "boot_message"));
}

/* The pins are a shuffle of the first sixteen, so that many of the lists are valid. */
static const char *random_keys(const struct entry *entry, u64 *seed)
{
	unsigned int pins = entry_board(entry) ? 8 * entry_board(entry)->ports : 16;
	unsigned int pin = pick(seed, pins), step = 2 * pick(seed, pins) + 1;
	struct spec spec = spec_of(entry);

	for (enum setting_id id = 0; id < SETTINGS; id++) {
		bool needed = id >= SET_D4 && id <= SET_E;

		if (!setting_is_key(id, entry) || (!needed && pick(seed, 4)))
			continue;
		if (id <= SET_BLUE)
			spec_set(&spec, id, (pin += step) % pins);
		else
			set_at_random(&spec, id, seed);
	}
	return spec_format_keys(&spec);
}

TEST(keys_survive_their_list)
{
	for (const struct entry *entry = catalogue; entry->what; entry++) {
		unsigned int valid = 0;

		for (u64 first = 0; first < SEEDS / 10; first++) {
			u64 seed = first;
			const char *keys = random_keys(entry, &seed);
			struct spec spec = spec_of(entry);

			if (spec_parse_keys(&spec, keys))
				continue;
			ASSERT_STREQ(keys ?: "", spec_format_keys(&spec) ?: "");
			valid++;
		}
		EXPECT_LT(0, valid)
			TH_LOG("No list of keys was valid for: %s", entry->what);
	}
}

TEST(only_an_expanders_own_address_is_read)
{
	for (unsigned int address = 0; address < 0x80; address++) {
		EXPECT_TRUE(catalogue_may_read(address, true));
		if (address == 0x28 || (address >= 0x3c && address <= 0x3f) || address == 0x62)
			EXPECT_FALSE(catalogue_may_read(address, false));
		if ((address >= 0x20 && address <= 0x27) || (address >= 0x38 && address <= 0x3b))
			EXPECT_TRUE(catalogue_may_read(address, false));
	}
}

TEST_HARNESS_MAIN
