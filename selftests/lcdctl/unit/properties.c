// SPDX-License-Identifier: GPL-2.0
/*
 * What "attach --param" gives the driver, against what the overlays give it
 */

#include <glob.h>

#include "lib/base/file.h"
#include "lib/spec/parse.h"
#include "lib/spec/properties.h"
#include "lib/unit.h"

static const char *read_source(const char *path)
{
	char *text = allocate(BUFSIZ);

	file_read(text, BUFSIZ, "%s", path);
	return text;
}

/* Return: whether an overlay makes the same property from the same parameter, as the same kind. */
static bool is_in_overlays(const struct property *property)
{
	const char *end = property->kind == KIND_SWITCH ? "?" :
			  property->kind == KIND_TEXT ? "" : ":0";
	const char *line = format_string("\t%s = <&lcd>, \"%s%s\"", property->parameter,
					 property->name, end);
	bool found = false;
	glob_t files;

	glob(TOP "/dts/*.dts[io]", 0, NULL, &files);
	for (size_t i = 0; i < files.gl_pathc; i++)
		found |= !!strstr(read_source(files.gl_pathv[i]), line);
	globfree(&files);
	return found;
}

static const struct property *find(const struct spec *spec, const char *parameter)
{
	const struct property *each = spec_properties(spec);

	while (each && strcmp(each->parameter ?: "", parameter))
		each = each->next;
	return each;
}

static struct spec native(void)
{
	return spec_of(catalogue_by_module(PORT_I2C, TEXTLCD_ST7032));
}

TEST(each_common_parameter_is_taken)
{
	const char *line = strstr(read_source(TOP "/dts/common.dtsi"), "__overrides__");
	int count = 0;
	char name[32];

	while ((line = strchr(line + 1, '\n'))) {
		struct spec spec = native();
		int end = 0;

		if (sscanf(line, "%*[\n\t]%31[a-z_] = <&lcd>%n", name, &end) != 1 || !end)
			continue;
		ASSERT_FALSE(spec_parse_parameter(&spec, format_string("%s=1", name)) &&
			     spec_parse_parameter(&spec, format_string("%s=100", name)) &&
			     spec_parse_parameter(&spec, format_string("%s=a02", name)))
			TH_LOG("--param lacks %s", name);
		ASSERT_NE(NULL, find(&spec, name));
		EXPECT_TRUE(is_in_overlays(find(&spec, name)))
			TH_LOG("for %s", name);
		count++;
	}
	EXPECT_GE(count, 14);
}

TEST(the_other_parameters_and_the_keys)
{
	static const char *const given[][2] = {
		{ "color=0xff8000", "16744448" }, { "linear", "on" }, { "exec_us=90", "90" },
		{ "clear_us=3000", "3000" }, { "busy_flag=YES", "on" }, { "ws0010_font=3", "3" },
		{ "bl_chip", "pca9633" }, { "bl_addr", "96" }, { "gain", "5" },
	};
	struct spec spec = native();

	ASSERT_EQ(NULL, spec_parse_keys(&spec, "bl_chip=PCA9633,bl_addr=0x60,gain=5"));
	for (size_t i = 0; i < ARRAY_SIZE(given); i++) {
		const char *name = format_string("%.*s", (int)strcspn(given[i][0], "="),
						 given[i][0]);
		bool is_key = i >= ARRAY_SIZE(given) - 3;

		ASSERT_EQ(is_key, !!spec_parse_parameter(&spec, given[i][0]));
		ASSERT_NE(NULL, find(&spec, name));
		EXPECT_STREQ(given[i][1], find(&spec, name)->value);
		EXPECT_TRUE(is_in_overlays(find(&spec, name)));
	}

	ASSERT_EQ(NULL, spec_parse_parameter(&spec, "linear=off"));
	ASSERT_EQ(NULL, spec_parse_parameter(&spec, "busy_flag=0"));
	EXPECT_EQ(NULL, find(&spec, "linear"));
	EXPECT_EQ(NULL, find(&spec, "busy_flag"));
}

TEST_HARNESS_MAIN
