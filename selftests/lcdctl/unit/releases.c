// SPDX-License-Identifier: GPL-2.0
/*
 * What the releases of setup have written, and users still have. The texts are the output of those
 * releases' own programs: format 1 is that of commit edab482, and format 2 that of 0e4238b.
 * Never change one to suit today's code.
 */

#include <glob.h>

#include "lib/spec/parse.h"
#include "lib/store/attach-file.h"
#include "lib/store/marks.h"
#include "lib/unit.h"
#include "pi/boot.h"
#include "pi/editor/configured.h"
#include "pi/editor/edit.h"

#define ABOVE		"dtparam=audio=on\n"
#define BELOW		"arm_freq=900\n"
#define KEPT		"# lcdctl setup: kept: "
#define BEGIN		"# lcdctl setup: begin\n[all]\n"
#define END		"# lcdctl setup: end\n"
#define CMDLINE		BUILD "/cmdline.txt"
#define USB_PORT	"/dev/ttyUSB0"
#define USB_FILE	"/etc/textlcd/ttyUSB0.conf"

/* There is a block for each overlay. Both formats have these alike. */
static const char *const blocks[] = {
	"# lcdctl setup: begin\n"
	"[all]\n"
	"dtoverlay=textlcd-pcf8574,display_width=16,display_height=2,addr=0x27\n"
	"# lcdctl setup: end\n",

	"# lcdctl setup front: begin\n"
	"[all]\n"
	"dtoverlay=textlcd-pcf8574,display_width=20,display_height=4,pin_d4=0,pin_d5=1,pin_d6=2,pin_d7=3\n"
	"dtparam=pin_rs=6,pin_en=4,pin_rw=5,pin_bl=7,bl_active_low,rom=a02,exec_us=100,addr=0x3f\n"
	"dtparam=label=front\n"
	"# lcdctl setup front: enabled: textlcd-status@textlcd-by\\x2dlabel-front.service\n"
	"# lcdctl setup front: end\n",

	"# lcdctl setup: begin\n"
	"[all]\n"
	"dtoverlay=textlcd,display_width=16,display_height=1,pin_d4=6,pin_d5=13,pin_d6=19,pin_d7=26\n"
	"dtparam=pin_rs=20,pin_en=21,pin_bl=12,rom=a02,linear\n"
	"# lcdctl setup: end\n",

	"# lcdctl setup: begin\n"
	"[all]\n"
	"dtoverlay=textlcd,display_width=20,display_height=2,pin_d0=17,pin_d1=27,pin_d2=22,pin_d3=5\n"
	"dtparam=pin_d4=6,pin_d5=13,pin_d6=19,pin_d7=26,pin_rs=20,pin_en=21,pin_rw=4,clear_us=7000\n"
	"dtparam=controller=ws0010\n"
	"# lcdctl setup: end\n",

	"# lcdctl setup: begin\n"
	"[all]\n"
	"dtoverlay=textlcd-nhd-0440az,display_width=40,display_height=4,pin_d4=6,pin_d5=13,pin_d6=19\n"
	"dtparam=pin_d7=26,pin_rs=20,pin_en=21,pin_e2=16\n"
	"# lcdctl setup: end\n",

	"# lcdctl setup: begin\n"
	"[all]\n"
	"dtoverlay=textlcd-cfah2004d,display_width=20,display_height=4,pin_d4=6,pin_d5=13,pin_d6=19\n"
	"dtparam=pin_d7=26,pin_rs=20,pin_en=21\n"
	"# lcdctl setup: end\n",

	"# lcdctl setup: begin\n"
	"[all]\n"
	"dtoverlay=textlcd-bthq21603v,display_width=16,display_height=2,pin_d4=6,pin_d5=13,pin_d6=19\n"
	"dtparam=pin_d7=26,pin_rs=20,pin_en=21\n"
	"# lcdctl setup: end\n",

	"# lcdctl setup: begin\n"
	"[all]\n"
	"dtoverlay=textlcd-bthq42008vss,display_width=20,display_height=4,pin_d4=6,pin_d5=13,pin_d6=19\n"
	"dtparam=pin_d7=26,pin_rs=20,pin_en=21\n"
	"# lcdctl setup: end\n",

	"# lcdctl setup: begin\n"
	"[all]\n"
	"dtoverlay=textlcd-mcp23008,display_width=20,display_height=4,addr=0x21\n"
	"# lcdctl setup: end\n",

	"# lcdctl setup: begin\n"
	"[all]\n"
	"dtoverlay=textlcd-adafruit-plate,display_width=16,display_height=2,addr=0x20\n"
	"# lcdctl setup: end\n",

	"# lcdctl setup: begin\n"
	"[all]\n"
	"dtoverlay=textlcd-mcp23017,display_width=16,display_height=2,pin_d4=10,pin_d5=11,pin_d6=12\n"
	"dtparam=pin_d7=13,pin_rs=8,pin_en=9,addr=0x20\n"
	"# lcdctl setup: end\n",

	"# lcdctl setup: begin\n"
	"[all]\n"
	"dtoverlay=textlcd-aip31068,display_width=16,display_height=2,bl_chip=pca9633,bl_addr=0x60\n"
	"dtparam=addr=0x3e\n"
	"# lcdctl setup: end\n",

	"# lcdctl setup: begin\n"
	"[all]\n"
	"dtoverlay=textlcd-st7032,display_width=8,display_height=2,5v,addr=0x3e,contrast=30\n"
	"# lcdctl setup: end\n",

	"# lcdctl setup: begin\n"
	"[all]\n"
	"dtoverlay=textlcd-st7036,display_width=20,display_height=2,addr=0x3c,contrast=35\n"
	"# lcdctl setup: end\n",

	"# lcdctl setup: begin\n"
	"[all]\n"
	"dtoverlay=textlcd-nhd-0220d3z-i2c,display_width=20,display_height=4,addr=0x28,contrast=45\n"
	"# lcdctl setup: end\n",

	"# lcdctl setup rack: begin\n"
	"[all]\n"
	"dtoverlay=textlcd-nhd-0220d3z-spi,display_width=20,display_height=2,cs=1,contrast=45,label=rack\n"
	"# lcdctl setup rack: enabled: textlcd-status@textlcd-by\\x2dlabel-rack.service\n"
	"# lcdctl setup rack: end\n",

	"# lcdctl setup rack: begin\n"
	"[all]\n"
	"dtoverlay=textlcd-nhd-0220d3z-uart,display_width=20,display_height=2,baud=19200,contrast=45\n"
	"dtparam=label=rack\n"
	"# lcdctl setup rack: console: console=serial0,115200\n"
	"# lcdctl setup rack: end\n",
};

/* These blocks have replaced a line of the user's. */
#define STOCK_LINE	"dtoverlay=hd44780-lcd,pin_bl=12,display_width=20\n"
static const char for_stock[] =
	"# lcdctl setup: off: dtoverlay=hd44780-lcd,pin_bl=12,display_width=20\n"
	"# lcdctl setup: begin\n"
	"[all]\n"
	"dtoverlay=textlcd,display_width=20,display_height=2,pin_d4=6,pin_d5=13,pin_d6=19,pin_d7=26\n"
	"dtparam=pin_rs=20,pin_en=21\n"
	"# lcdctl setup: end\n";

#define OWN_LINE	"dtoverlay=textlcd,bl_active_low,pin_bl=12,charlcd\n"
static const char inherited_1[] =
	"# lcdctl setup: off: dtoverlay=textlcd,bl_active_low,pin_bl=12,charlcd\n"
	"# lcdctl setup: begin\n"
	"[all]\n"
	"dtoverlay=textlcd,display_width=16,display_height=2,pin_d4=6,pin_d5=13,pin_d6=19,pin_d7=26\n"
	"dtparam=pin_rs=20,pin_en=21,pin_bl=12,rom=a02,bl_active_low,charlcd\n"
	"# lcdctl setup: end\n";

static const char inherited_2[] =
	"# lcdctl setup: off: dtoverlay=textlcd,bl_active_low,pin_bl=12,charlcd\n"
	"# lcdctl setup: begin\n"
	"[all]\n"
	"dtoverlay=textlcd,display_width=16,display_height=2,pin_d4=6,pin_d5=13,pin_d6=19,pin_d7=26\n"
	"dtparam=pin_rs=20,pin_en=21,pin_bl=12,bl_active_low,rom=a02,charlcd\n"
	"# lcdctl setup: end\n";

/* Both formats have this file alike. */
static const char on_usb[] =
	"# lcdctl setup rack: begin\n"
	"OPTIONS=--size 20x4 --baud 19200 --contrast 45 --label rack\n"
	"# lcdctl setup rack: enabled: textlcd-attach@ttyUSB0.service\n"
	"# lcdctl setup rack: enabled: textlcd-status@textlcd-by\\x2dlabel-rack.service\n"
	"# lcdctl setup rack: end\n";

/* Before there was setup, the manual of commit 1ec0ba9 had users write this file. */
#define BY_HAND	"OPTIONS=--size 20x4 --label rack\n"

/* The overlays are the real ones. The files that setup edits exist only in its memory. */
const char *boot_directory(void)
{
	return BUILD;
}

const char *boot_unmounted(void)
{
	return NULL;
}

int glob(const char *pattern, int flags, int (*on_error)(const char *, int), glob_t *found)
{
	static char *paths[2] = { USB_FILE };

	*found = (glob_t){ .gl_pathc = 1, .gl_pathv = paths };
	return 0;
}

void globfree(glob_t *found)
{
}

static void say_nothing(const char *format, ...)
{
}

static void put(const char *lines)
{
	changes_put(boot_config_path(), format_string(ABOVE "%s" BELOW, lines));
	changes_put(CMDLINE, "console=tty1\n");
}

static bool holds(const char *lines)
{
	const char *wanted = format_string(ABOVE "%s" BELOW, lines);
	const char *config = changes_get(boot_config_path());

	return contains(config, wanted) && contains(wanted, config);
}

/* Setup runs again, and is told only the type, the place, the wiring and the label. */
static bool runs_again(const char *before, const char *after)
{
	const char *label = mark_label(before);
	struct config_edit edit = { .label = label, .say = say_nothing };
	struct spec previous, spec;
	struct units units = {};

	put(before);
	edit.config = edit_read();
	previous = configured_by_label(&edit.config, label);
	if (!previous.entry || previous.mistake)
		return false;

	spec = spec_of(entry_type(previous.entry));
	for (enum setting_id id = 0; id < SETTINGS; id++)
		if (setting_is_key(id, spec.entry) || id == SET_ADDRESS || id == SET_CHIP_SELECT ||
		    id == SET_LABEL)
			spec.values[id] = previous.values[id];
	spec = configured_inherit(&edit.config, spec, &previous);
	edit.spec = &spec;
	return !edit_remove(&edit, &units) && !edit_add(&edit, *units.names, &(struct overlay){}) &&
	       holds(after);
}

static bool undoes(const char *before, const char *after)
{
	struct config_edit edit = { .say = say_nothing };

	put(before);
	edit.config = edit_read();
	return !edit_remove(&edit, &(struct units){}) && holds(after);
}

TEST(a_second_run_keeps_each_block)
{
	for (size_t i = 0; i < ARRAY_SIZE(blocks); i++) {
		EXPECT_TRUE(runs_again(blocks[i], blocks[i]));
		EXPECT_STREQ("console=tty1\n", changes_get(CMDLINE));
	}
	EXPECT_TRUE(runs_again(for_stock, for_stock));
	EXPECT_TRUE(runs_again(inherited_2, inherited_2));
}

TEST(undo_takes_out_exactly_each_block)
{
	for (size_t i = 0; i < ARRAY_SIZE(blocks); i++) {
		EXPECT_TRUE(undoes(blocks[i], ""));
		EXPECT_STREQ(strstr(blocks[i], "-uart") ? "console=serial0,115200 console=tty1\n" :
			     "console=tty1\n", changes_get(CMDLINE));
	}
	EXPECT_TRUE(undoes(for_stock, STOCK_LINE));
	EXPECT_TRUE(undoes(inherited_1, OWN_LINE));
	EXPECT_TRUE(undoes(inherited_2, OWN_LINE));
}

TEST(a_block_without_its_end_never_takes_in_the_next)
{
	for (size_t i = 0; i < ARRAY_SIZE(blocks); i++) {
		const char *last_mark = strrchr(blocks[i], '#');
		const char *cut = format_string("%.*s", (int)(last_mark - blocks[i]), blocks[i]);

		for (size_t next = 0; next <= ARRAY_SIZE(blocks); next++) {
			const char *below = next < ARRAY_SIZE(blocks) ? blocks[next] : "";
			struct config_edit edit = { .say = say_nothing };

			put(format_string("%s%s", cut, below));
			edit.config = edit_read();
			EXPECT_TRUE(contains(edit_remove(&edit, &(struct units){}) ?: "",
					     "no such line with 'end'"));
			EXPECT_TRUE(holds(format_string("%s%s", cut, below)));
		}
	}
}

TEST(format_1_becomes_format_2)
{
	EXPECT_TRUE(runs_again(inherited_1, inherited_2));
}

#define SHUFFLED \
	"dtoverlay=textlcd-pcf8574,display_width=20,display_height=4,pin_bl=7,pin_rw=5,pin_en=4,pin_rs=6\n"
#define OVERFLOW \
	"dtparam=pin_d7=3,pin_d6=2,pin_d5=1,pin_d4=0,exec_us=100,rom=a02,contrast=3,addr=0x3f\n"

TEST(the_order_of_the_settings_is_no_part_of_the_format)
{
	EXPECT_TRUE(undoes(BEGIN SHUFFLED OVERFLOW END, ""));
}

/* Return: whether the user's @line survives --undo below the lines @own, inside the block. */
static bool survives(const char *own, const char *line)
{
	struct config_edit edit = { .say = say_nothing };

	put(format_string(BEGIN "%s%s" END, own, line));
	edit.config = edit_read();
	return !edit_remove(&edit, &(struct units){}) &&
	       contains(changes_get(boot_config_path()), format_string(KEPT "%s", line));
}

#define FULL_ON_UART \
	"dtoverlay=textlcd-nhd-0220d3z-uart,display_width=20,display_height=2,baud=19200,contrast=45\n"

TEST(a_users_line_is_not_taken_for_an_overflow)
{
	EXPECT_TRUE(survives("dtoverlay=textlcd,display_width=16,display_height=2\n",
			     "dtparam=rom=a02\n"));
	EXPECT_TRUE(survives(SHUFFLED, "dtparam=rom=a02\n"));
	EXPECT_TRUE(survives(FULL_ON_UART, "dtparam=rom=a02\n"));
	EXPECT_TRUE(survives(FULL_ON_UART, "dtparam=contrast=20\n"));
	EXPECT_TRUE(survives(FULL_ON_UART, "dtparam=label=rack # mine\n"));
}

/* Return: the file after a second run, in which the display has the label "rack". */
static const char *attach_again(const char *before)
{
	struct units units = {};
	struct spec spec;

	changes_put(USB_FILE, before);
	spec = attach_file_read(USB_FILE);
	spec.device = USB_PORT;
	check_problem(attach_files_remove("rack", USB_FILE, &units));
	attach_file_add("rack", &spec, units.names[1]);
	return changes_get(USB_FILE);
}

static const char *attach_undone(const char *before)
{
	const char *problem;

	changes_put(USB_FILE, before);
	problem = attach_files_remove(NULL, NULL, &(struct units){});
	return problem ? problem : changes_get(USB_FILE);
}

TEST(the_block_for_a_usb_adapter)
{
	const char *among = format_string("# Mine\nLANG=C\n%sTZ=UTC\n", on_usb);

	EXPECT_STREQ(on_usb, attach_again(on_usb));
	EXPECT_STREQ("", attach_undone(on_usb));
	EXPECT_STREQ(among, attach_again(among));
	EXPECT_STREQ("# Mine\nLANG=C\nTZ=UTC\n", attach_undone(among));
}

TEST(options_that_were_written_by_hand)
{
	const char *after = attach_again(BY_HAND);

	EXPECT_STREQ("# lcdctl setup rack: off: " BY_HAND "# lcdctl setup rack: begin\n" BY_HAND
		     "# lcdctl setup rack: enabled: textlcd-attach@ttyUSB0.service\n"
		     "# lcdctl setup rack: end\n", after);
	EXPECT_STREQ(after, attach_again(after));
	EXPECT_STREQ(BY_HAND, attach_undone(after));
	EXPECT_STREQ(BY_HAND, attach_undone(BY_HAND));
}

TEST(a_users_lines_in_the_block_for_a_usb_adapter)
{
	const char *begin = "# lcdctl setup: begin\n";

	EXPECT_STREQ("LANG=C\n# hall\n",
		     attach_undone(format_string("%sLANG=C\nOPTIONS=--size 20x4 # hall\n" END,
						 begin)));
	EXPECT_TRUE(contains(attach_undone(format_string("%s" BY_HAND BY_HAND END, begin)),
			     "two displays between setup's comments, in lines 2 and 3"));
	EXPECT_TRUE(contains(attach_undone(format_string("%s" BY_HAND, begin)),
			     "no such line with 'end'"));
}

TEST(marks_for_a_usb_adapter_that_the_user_has_edited)
{
	const char *begin = "# lcdctl setup rack: begin\n", *end = "# lcdctl setup rack: end\n";
	const char *own = BY_HAND "# lcdctl setup rack: enabled: textlcd-attach@ttyUSB0.service\n";
	const char *whole = format_string("%s%s%s", begin, own, end);
	const char *stray = format_string("%s%s", end, whole);

	EXPECT_STREQ(whole, attach_again(format_string("%s%s" END, begin, own)));
	EXPECT_STREQ(stray, attach_again(stray));
}

TEST_HARNESS_MAIN
