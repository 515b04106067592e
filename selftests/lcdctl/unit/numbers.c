// SPDX-License-Identifier: GPL-2.0
/*
 * Numbers, units, words from a list, and colours.
 */

#include "lib/base/color.h"
#include "lcdctl/cli/options.h"
#include "lib/base/quantity.h"
#include "lib/unit.h"

TEST(numbers_with_a_comma_or_a_unit)
{
	static const struct {
		const char *text;
		double value;
		const char *unit;
	} cases[] = {
		{ "42,5", 42.5 }, { "-1,5", -1.5 }, { "\u22120,5", -0.5 }, { "\u20133", -3 },
		{ "+7", 7 }, { ".5", 0.5 }, { ",5", 0.5 }, { "5.", 5 }, { "0,125", 0.125 },
		{ "1.250", 1.25 }, { "1234,500", 1234.5 }, { "1,2500", 1.25 }, { ",125", 0.125 },
		{ "1.234,5", 1234.5 }, { "1,234.5", 1234.5 }, { "1\u202f234", 1234 },
		{ "1'234'567", 1234567 }, { "1e2", 100 }, { "2,5E-1", 0.25 }, { "0x10", 16 },
		{ " \t50\r\n", 50 }, { "50 %", 50, "%" }, { "50\u00a0%", 50, "%" },
		{ "43°C", 43, "°C" }, { "21,5 °C", 21.5, "°C" }, { "48.3'C", 48.3, "'C" },
		{ "4G", 4, "G" }, { "2 GiB", 2, "GiB" }, { "5e1km/h", 50, "km/h" },
		{ "3,3V", 3.3, "V" }, { "1013 hPa", 1013, "hPa" }, { "9 µg/m³", 9, "µg/m³" },
	};
	struct quantity quantity;

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		EXPECT_STREQ("", quantity_parse(cases[i].text, &quantity) ?: "");
		EXPECT_TRUE(quantity.value == cases[i].value)
			TH_LOG("'%s' gave %g", cases[i].text, quantity.value);
		EXPECT_STREQ(cases[i].unit ?: "", quantity.unit);
	}
}

TEST(an_ambiguous_number_says_why)
{
	static const char *const faults[][2] = {
		{ "1,234", "'1,234' is ambiguous: write 1234, or 1.234" },
		{ "999,000", "write 999000, or 999.000" },
		{ "1\u00a0234", "no-break space" },
		{ "10,20,30", "'10,20,30' is not a number" },
		{ "100,200,300", "not a number" },
		{ "4O", "'4O' is not a number" },
		{ "apples and pears", "'apples' is not a number" },
		{ "5 apples", "more than one number and its unit" },
		{ "5 6", "more than one number and its unit" },
	};
	static const char *const others[] = {
		"", "-", "--1", "+-1", "- 1", ".", "5,", "1,23.4", ",123.4", "1.2.3", "1'23",
		"nan", "inf", "1e999", "0x", "5km/", "5/h", "5kx", "5ms/m/m/m/m/m/m/m",
		"5m/m/m/m/m/m/m/mm",
	};
	struct quantity quantity;

	for (size_t i = 0; i < ARRAY_SIZE(faults); i++)
		EXPECT_TRUE(contains(quantity_parse(faults[i][0], &quantity), faults[i][1]));
	for (size_t i = 0; i < ARRAY_SIZE(others); i++) {
		EXPECT_TRUE(contains(quantity_parse(others[i], &quantity), "is not a number"))
			TH_LOG("'%s'", others[i]);
	}
}

TEST(several_are_taken_in_turn)
{
	const char *rest = "100 % 50,0 °C 7 apples";
	struct quantity quantity;

	ASSERT_EQ(NULL, quantity_take(&rest, &quantity));
	ASSERT_STREQ("50,0 °C 7 apples", rest);
	ASSERT_EQ(NULL, quantity_take(&rest, &quantity));
	ASSERT_STREQ("°C", quantity.unit);
	ASSERT_EQ(NULL, quantity_take(&rest, &quantity));
	ASSERT_STREQ("", quantity.unit);
	ASSERT_TRUE(contains(quantity_take(&rest, &quantity), "'apples' is not a number"));
}

static const char *grouped(unsigned int number, const char *mark)
{
	if (number < 1000)
		return format_string("%u", number);
	return format_string("%s%s%03u", grouped(number / 1000, mark), mark, number % 1000);
}

/* Quarters are exact in binary, so the values can be compared for equality. */
TEST(a_number_survives_each_countrys_way_of_writing_it)
{
	static const char *const marks[][2] = {
		{ "", "." }, { "", "," }, { ",", "." }, { ".", "," }, { "'", "." },
		{ "\u2019", "." }, { "\u2009", "," }, { "\u202f", "," },
	};
	static const char *const units[] = { "", "%", " °C", "\u00a0kWh", "ms" };

	for (u64 first = 0; first < 3000; first++) {
		u64 seed = first;
		const char *const *mark = marks[pick(&seed, ARRAY_SIZE(marks))];
		const char *unit = units[pick(&seed, ARRAY_SIZE(units))];
		unsigned int whole = pick(&seed, 1 << pick(&seed, 31)), quarters = pick(&seed, 4);
		bool minus = pick(&seed, 2);
		char *text = format_string("%s%s%s%02u%s", minus ? "-" : "",
					   grouped(whole, mark[0]), mark[1], 25 * quarters, unit);
		struct quantity quantity;

		ASSERT_STREQ("", quantity_parse(text, &quantity) ?: "");
		ASSERT_TRUE(quantity.value == (whole + quarters / 4.0) * (minus ? -1 : 1))
			TH_LOG("'%s' gave %f", text, quantity.value);
		ASSERT_STREQ(skip_spaces(unit), quantity.unit);
	}
}

TEST(times_are_converted)
{
	static const char *const cases[] = {
		"30000", "30000ms", "30 s", "30sec", "0,5min", "3e7us", "3e7 µs", "3e7 μs",
		"30 S",
	};
	double ms;

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		EXPECT_STREQ("", quantity_in(cases[i], "ms", &ms) ?: "");
		EXPECT_EQ(30000, (long)ms);
	}
	EXPECT_EQ(NULL, quantity_in("5%", "%", &ms));
	EXPECT_TRUE(contains(quantity_in("50V", "ms", &ms), "'V' cannot be converted to 'ms'"));
	EXPECT_TRUE(contains(quantity_in("5s", "%", &ms), "'s' cannot be converted to '%'"));
}

TEST(a_range_includes_both_ends)
{
	for (long number = -5; number <= 12; number++) {
		bool inside = number >= -3 && number <= 10;
		char *text = format_string("%ld", number);
		long whole = 99;
		double real;

		EXPECT_EQ(inside, !number_parse("x", text, -3, 10, &whole));
		EXPECT_EQ(inside ? number : 99, whole);
		EXPECT_EQ(inside, !number_parse_real("x", text, "s", -3, 10, &real));
	}
}

TEST(whole_numbers_are_decimal_unless_they_have_0x)
{
	static const char *const faults[] = {
		"", " ", "1.0", "1 2", "1f", "0x", "ten", "4294967297", "99999999999999999999",
	};
	long value;

	EXPECT_EQ(10, parse_number("x", "010", 0, 99));
	EXPECT_EQ(63, parse_number("x", " 0X3f\r\n", 0, 99));
	for (size_t i = 0; i < ARRAY_SIZE(faults); i++)
		EXPECT_STREQ(format_string("x must be a number from 0 to 99, not '%s'", faults[i]),
			     number_parse("x", faults[i], 0, 99, &value) ?: "");
}

TEST(an_option_that_is_a_time)
{
	static const char *const faults[][2] = {
		{ "1,500", "ambiguous" },
		{ "50V", "cannot be converted" },
		{ "2min", "--interval must be a number from 10 to 60000 ms, not '2min'" },
	};
	struct opt opt = { "interval", .unit = "ms" };

	EXPECT_EQ(300, option_number(&opt, 10, 60000, 300));
	opt.value = "0.0126s";
	EXPECT_EQ(13, option_number(&opt, 10, 60000, 300));
	for (size_t i = 0; i < ARRAY_SIZE(faults); i++) {
		opt.value = faults[i][0];
		ATTEMPT(option_number(&opt, 10, 60000, 300));
		EXPECT_TRUE(refused(EXIT_USAGE, faults[i][1]));
	}
}

TEST(a_word_from_a_list)
{
	unsigned int index;

	EXPECT_EQ(2, parse_word("x", "Up", WORDS("left", "right", "up")));
	EXPECT_STREQ("x must be left, right or up, not 'u'",
		     word_parse("x", "u", WORDS("left", "right", "up"), &index));
}

TEST(colours)
{
	static const char *const faults[] = {
		"#12345", "#1234567", "0xf80", "123", "#", "#12345g", "#123g", "#123456g", "0", "9",
	};

	EXPECT_EQ(0xff8000, parse_color("x", "Orange"));
	EXPECT_EQ(0, parse_color("x", "black"));
	EXPECT_EQ(0x11aa33, parse_color("x", "#1a3"));
	for (u64 first = 0; first < 300; first++) {
		u64 seed = first;
		u32 color = pick(&seed, 1 << 24);

		ASSERT_EQ(color, parse_color("x", format_string(COLOR_FORMAT, color)));
		ASSERT_EQ(color, parse_color("x", format_string("0X%06X", color)));
		ASSERT_EQ(color, parse_color("x", format_string("%06x", color)));
	}

	for (size_t i = 0; i < ARRAY_SIZE(faults); i++) {
		ATTEMPT(parse_color("x", faults[i]));
		EXPECT_TRUE(refused(EXIT_USAGE, "x needs a name or six hexadecimal digits"));
	}
	ATTEMPT(parse_color("x", "mauve"));
	EXPECT_TRUE(refused(EXIT_USAGE, "teal or black, not 'mauve'"));
}

TEST(each_unit_prefix_space_and_mark)
{
	static const char *const units[] = {
		"%", "‰", "%RH", "RH", "°", "°C", "°F", "ºC", "ºF", "℃", "℉", "'C",
		"'F", "C", "F", "K", "V", "A", "W", "VA", "Wh", "Ah", "J", "Ω", "ohm", "Hz", "B",
		"bit", "bps", "Pa", "bar", "psi", "mmHg", "inHg", "m", "m³", "m3", "ft", "in",
		"mi", "g", "lb", "l", "s", "sec", "min", "h", "dB", "dBm", "dBA", "lx", "lux",
		"ppm", "ppb", "rpm", "mph", "kn", "fps", "KiB", "MiB", "GiB", "TiB", "kW", "KB",
		"MHz", "GB", "TB", "hl", "dl", "cm", "mV", "uA", "µA", "μA",
	};
	static const char *const gaps[] = { " ", "\t", "\r", "\n", "\u00a0", "\u2009", "\u202f" };
	struct quantity quantity;

	for (size_t i = 0; i < ARRAY_SIZE(units); i++) {
		char *text = format_string("5%s%s", gaps[i % ARRAY_SIZE(gaps)], units[i]);

		EXPECT_STREQ("", quantity_parse(text, &quantity) ?: "");
		EXPECT_STREQ(units[i], quantity.unit);
	}
}

TEST(a_second_unit_must_not_change_the_scale)
{
	/* A limit, the first value's unit, the second's, and the problem with the second */
	static const char *const cases[][4] = {
		{ "1", "V", "V" }, { "1", "V", "A" }, { "1", "V", "" }, { "1", "%RH", "%" },
		{ "1", "s", "V" }, { "1", "V", "s" }, { "1V", "", "V" }, { "1G", "", "G" },
		{ "1", "V", "mV", "'V' and 'mV' differ" }, { "1", "s", "min", "differ" },
		{ "1V", "", "A", "differ" }, { "1V", "", "%", "differ" },
		{ "1", "", "k", "or a factor" }, { "1", "", "K", "or a factor" },
		{ "1", "", "Mi", "or a factor" }, { "1", "", "T", "or a factor" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct units known = {};
		const char *problem;

		ASSERT_EQ(NULL, units_limit(&known, cases[i][0], &(double){ 0 }));
		ASSERT_EQ(NULL, units_check(&known, cases[i][1]));
		problem = units_check(&known, cases[i][2]);
		EXPECT_TRUE(contains(problem ?: "none", cases[i][3] ?: "none"))
			TH_LOG("case %zu", i);
	}
}

TEST(each_name_of_a_colour)
{
	static const char *const names[][2] = {
		{ "white", "#fff" }, { "red", "#f00" }, { "green", "#0f0" }, { "blue", "#00f" },
		{ "yellow", "#ff0" }, { "cyan", "#0ff" }, { "magenta", "#f0f" },
		{ "purple", "8000ff" }, { "violet", "8000ff" }, { "pink", "ff4080" },
		{ "teal", "008080" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		EXPECT_EQ(parse_color("x", names[i][1]), parse_color("x", names[i][0]));
}

TEST_HARNESS_MAIN
