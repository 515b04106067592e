// SPDX-License-Identifier: GPL-2.0
/*
 * The catalogue against the driver, the overlays, the bindings and the manual. Whoever adds a
 * display learns here what is still missing.
 */

#include <ctype.h>
#include <glob.h>
#include <libfdt.h>

#include "lib/base/file.h"
#include "lib/unit.h"
#include "lib/spec/parse.h"

#define CATALOGUE	"userspace/lib/spec/catalogue.c"
#define BOARDS		"driver/protocol/boards.c"
#define BINDINGS	"Documentation/devicetree/bindings/auxdisplay/*.yaml"
#define FILE_SIZE	(256 * 1024)

static unsigned int complaints;

static __printf(2, 3) bool need(bool met, const char *format, ...)
{
	va_list args;

	if (met)
		return true;
	va_start(args, format);
	message_print(stderr, "# ", format, args);
	va_end(args);
	complaints++;
	return false;
}

/* Return: all the files that match, one after another. */
static const char *read_all(const char *pattern)
{
	char *all = allocate(FILE_SIZE);
	glob_t found = {};
	size_t used = 0;

	glob(pattern, 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++)
		used += file_read(all + used, FILE_SIZE - used, "%s", found.gl_pathv[i]);
	return all;
}

static bool mentions(const char *pattern, const char *word)
{
	const char *text = read_all(format_string(TOP "/%s", pattern));

	for (; (text = strstr(text, word)); text++)
		if (!isalnum(text[strlen(word)]) && text[strlen(word)] != '-')
			return true;
	return false;
}

/* Return: the first source of a kernel module, as Kbuild has it; or "". */
static const char *source_of(const char *module)
{
	const char *kbuild = read_all(TOP "/driver/Kbuild");
	const char *line = strstr(kbuild, format_string("\n%s-y :=", module));
	char stem[64];

	return line && sscanf(line, "%*s := %63[^.]", stem) == 1 ?
	       format_string("driver/%s.c", stem) : "";
}

TEST(each_entry_is_complete)
{
	for (const struct entry *entry = catalogue; entry->what; entry++) {
		ASSERT_TRUE(need(entry->compatible && entry->driver,
				 CATALOGUE " lacks .compatible or .driver for: %s", entry->what));
		need(entry->overlay || entry->port == PORT_USB, CATALOGUE " lacks .overlay for %s",
		     entry->compatible);
		need(!*entry->addresses == (entry->port != PORT_I2C),
		     CATALOGUE " needs .addresses for %s if, and only if, it is on I2C",
		     entry->compatible);
		need(!entry_board(entry) || (entry->type && entry->model),
		     CATALOGUE " lacks the type or the .model of %s", entry->compatible);
		need(entry->type || entry->port == PORT_GPIO,
		     CATALOGUE " lacks the type of %s for setup's menu", entry->compatible);
		need(!entry->pins == (entry->port != PORT_GPIO),
		     CATALOGUE " needs .pins for %s if, and only if, it is on GPIO",
		     entry->compatible);
		need(!entry->question || entry_variants(entry)->what,
		     CATALOGUE " lacks the .variants that answer the .question of %s",
		     entry->compatible);
	}
	EXPECT_EQ(0, complaints);
}

TEST(each_variant_can_be_read)
{
	for (const struct entry *entry = catalogue; entry->what; entry++) {
		for (const struct variant *each = entry_variants(entry); each->what; each++) {
			struct spec spec = spec_of(entry);
			const char *problem = spec_parse_keys(&spec, each->keys);

			need(!problem, CATALOGUE " has wrong keys for '%s': %s", each->what,
			     problem);
		}
	}
	EXPECT_EQ(0, complaints);
}

TEST(a_row_that_lacks_members_is_harmless)
{
	const struct entry bare = { "bare", "A row that is not finished" };

	EXPECT_EQ(NULL, entry_board(&bare));
	EXPECT_FALSE(entry_is_backpack(&bare));
	EXPECT_EQ(NULL, entry_variants(&bare)->what);
}

static const char *pin(const struct textlcd_wiring *wiring, enum textlcd_signal signal)
{
	return wiring->pins[signal] ? format_string("%d", ffs(wiring->pins[signal]) - 1) : "none";
}

/* Return: @text with one blank in the place of several. */
static const char *squeeze(const char *text)
{
	char *squeezed = allocate(strlen(text) + 1), *end = squeezed;

	for (; *text; text++)
		if (text[0] != ' ' || text[1] != ' ')
			*end++ = *text;
	return squeezed;
}

TEST(the_manual_has_each_wiring_of_a_backpack)
{
	const char *manual = squeeze(read_all(TOP "/Documentation/wiring.rst"));
	struct spec spec = spec_of(catalogue_by_module(PORT_I2C, TEXTLCD_HD44780));
	const struct variant *each = entry_variants(spec.entry);

	ASSERT_NE(NULL, each->what);
	for (; each->what; each++) {
		struct textlcd_wiring w;
		char *row;

		ASSERT_EQ(NULL, spec_parse_keys(&spec, each->keys));
		ASSERT_EQ(NULL, spec_wiring(&spec, &w));
		row = format_string("\n%s %s %s %s %s, %s, %s, %s %s%s\n", each->what,
				    pin(&w, TEXTLCD_SIGNAL_RS), pin(&w, TEXTLCD_SIGNAL_RW),
				    pin(&w, TEXTLCD_SIGNAL_E1), pin(&w, 0), pin(&w, 1), pin(&w, 2),
				    pin(&w, 3), pin(&w, TEXTLCD_SIGNAL_LIGHT),
				    w.light_active_low ? "; low is on" : "");
		row[1] = toupper(row[1]);
		need(strstr(manual, row), "Documentation/wiring.rst lacks the row:%s", row);
		need(!each->keys || strstr(each->what, "the wiring of ") == each->what,
		     "The name '%s' must start with 'the wiring of'", each->what);
	}
	EXPECT_EQ(0, complaints);
}

static bool same(const char *one, const char *other)
{
	return one && other && !strcasecmp(one, other);
}

TEST(no_name_is_used_twice)
{
	for (const struct entry *entry = catalogue; entry->what; entry++) {
		for (const struct entry *other = catalogue; other < entry; other++)
			need(!same(entry->type, other->type) && !same(entry->model, other->model) &&
			     !same(entry->overlay, other->overlay) &&
			     !(same(entry->compatible, other->compatible) &&
			       entry->port == other->port),
			     CATALOGUE " has one name for both '%s' and '%s'", other->what,
			     entry->what);
	}
	EXPECT_EQ(0, complaints);
}

TEST(the_driver_has_each_entry)
{
	for (const struct entry *entry = catalogue; entry->what; entry++) {
		const struct textlcd_board *board = entry_board(entry);
		const char *source = source_of(entry->driver);

		if (need(*source, "driver/Kbuild builds no module %s", entry->driver) &&
		    entry->port != PORT_USB)
			need(mentions(source, format_string("\"%s\"", entry->compatible)),
			     "%s lacks { .compatible = \"%s\" } in its match table", source,
			     entry->compatible);
		need(board || entry->port != PORT_I2C || !module_is_parallel(entry->module),
		     BOARDS " lacks a row for %s", entry->compatible);
		if (!board)
			continue;
		need(board->address == *entry->addresses,
		     BOARDS " has %s at 0x%02x, and the catalogue first at 0x%02x",
		     entry->compatible, board->address, *entry->addresses);
		need(!board->one_port == !strcmp(entry->driver, "textlcd-pcf8574"),
		     "The module %s does not drive the chip of %s", entry->driver,
		     entry->compatible);
	}
	EXPECT_EQ(0, complaints);
}

TEST(the_catalogue_has_all_of_the_drivers)
{
	const char *at = read_all(TOP "/driver/bus/*.c");
	unsigned int seen = 0;
	char name[64];

	for (const struct textlcd_board *board = textlcd_boards; board->compatible; board++)
		need(catalogue_by_compatible(board->compatible, PORT_I2C),
		     CATALOGUE " lacks a row for the board %s", board->compatible);
	for (; (at = strstr(at, "{ .compatible = \"")); at++, seen++)
		need(sscanf(at, "%*[^\"]\"%63[^\"]", name) == 1 &&
		     catalogue_by_compatible(name, PORTS),
		     CATALOGUE " lacks a row for %s, which driver/bus/ has", name);
	EXPECT_LT(0, seen);
	EXPECT_EQ(0, complaints);
}

TEST(the_catalogue_has_each_overlay)
{
	glob_t found;

	ASSERT_EQ(0, glob(TOP "/dts/*.dtso", 0, NULL, &found));
	for (size_t i = 0; i < found.gl_pathc; i++) {
		char *name = basename(found.gl_pathv[i]);
		const struct entry *entry = catalogue_by_overlay(strtok(name, "."));

		need(entry && same(entry->overlay, name), CATALOGUE " lacks a row for dts/%s.dtso",
		     name);
	}
	EXPECT_EQ(0, complaints);
}

/* Return: the cell with that index, or -1. */
static long cell(const void *tree, int node, const char *property, int index)
{
	int length;
	const fdt32_t *cells = fdt_getprop(tree, node, property, &length);

	return cells && index < length / sizeof(*cells) ? (long)fdt32_ld(cells + index) : -1;
}

static void compare_pins(const struct entry *entry, const void *tree, int node)
{
	const struct textlcd_board *board = entry_board(entry);
	struct spec spec;

	spec_parse_overlay(&spec, entry, &(struct overlay){});
	for (int i = 0; i < TEXTLCD_SIGNAL_E2 + 1; i++) {
		const char *group = i < TEXTLCD_SIGNAL_E1 ? "data" : "enable";
		enum setting_id id = expander_signals[i];

		if (entry->pins)
			need(cell(tree, node, format_string("%s-gpios", group), i % 4 * 3 + 1) ==
			     (int)spec_get(&spec, id, -1),
			     "dts/%s.dtso and the catalogue differ in %s", entry->overlay,
			     settings[id].key);
		if (board && board->wiring.pins[i])
			need(cell(tree, node, format_string("textlcd,%s-pins", group), i % 4) ==
			     ffs(board->wiring.pins[i]) - 1,
			     "dts/%s.dtso and " BOARDS " differ in %s", entry->overlay,
			     settings[id].key);
	}
	if (entry->pins)
		need(cell(tree, node, "rs-gpios", 1) == spec_get(&spec, SET_RS, 0),
		     "dts/%s.dtso and the catalogue differ in rs", entry->overlay);
}

/* The colour pins are left out, since only some expanders have pins to spare for them. */
static void compare_parameters(const struct entry *entry, const void *tree)
{
	int overrides = fdt_path_offset(tree, "/__overrides__");
	struct spec spec = spec_of(entry);

	for (enum setting_id id = 0; id < SETTINGS; id++) {
		const struct setting *setting = &settings[id];
		bool is_flag = setting->flag && spec_suits(&spec, id) && id != SET_BAUD;
		bool is_pin = id >= SET_D0 && id <= SET_BL && setting_is_key(id, entry);

		if (setting->parameter && (is_flag || is_pin))
			need(fdt_getprop(tree, overrides, setting->parameter, NULL),
			     "dts/%s.dtso lacks the parameter %s", entry->overlay,
			     setting->parameter);
	}
}

TEST(each_overlay_describes_its_entry)
{
	for (const struct entry *entry = catalogue; entry->what; entry++) {
		const char *path = format_string(BUILD "/overlays/%s.dtbo", entry->overlay ?: "");
		const void *tree = read_all(path);
		int node = fdt_node_offset_by_compatible(tree, -1, entry->compatible);

		if (!entry->overlay ||
		    !need(file_exists(TOP "/dts/%s.dtso", entry->overlay), "dts/%s.dtso is missing",
			  entry->overlay) ||
		    !need(node >= 0, "dts/%s.dtso lacks compatible = \"%s\"", entry->overlay,
			  entry->compatible))
			continue;
		if (entry->port == PORT_I2C)
			need(cell(tree, node, "reg", 0) == *entry->addresses,
			     "dts/%s.dtso needs the ADDRESS %02x", entry->overlay,
			     *entry->addresses);
		compare_pins(entry, tree, node);
		compare_parameters(entry, tree);
	}
	EXPECT_EQ(0, complaints);
}

TEST(the_bindings_and_the_manual_have_each_entry)
{
	for (const struct entry *entry = catalogue; entry->what; entry++) {
		need(mentions(BINDINGS, entry->compatible),
		     "No binding in Documentation/devicetree/ has %s", entry->compatible);
		need(!entry->overlay || mentions("Documentation/overlays.rst", entry->overlay),
		     "Documentation/overlays.rst lacks the overlay %s", entry->overlay);
		need(!entry->overlay ||
		     mentions("Documentation/wiring.rst", format_string("=%s", entry->overlay)),
		     "Documentation/wiring.rst lacks dtoverlay=%s above a table of pins",
		     entry->overlay);
		need(!entry->type ||
		     mentions("Documentation/setup.rst", format_string("``%s``", entry->type)),
		     "Documentation/setup.rst lacks the type %s", entry->type);
	}
	EXPECT_EQ(0, complaints);
}

TEST_HARNESS_MAIN
