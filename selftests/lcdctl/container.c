// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl in a container: a mount namespace whose /dev has only the second of two displays.
 */

#include <sched.h>
#include <sys/mount.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

#include "kselftest_harness.h"
#include "lib/tool.h"

FIXTURE(container) {
	struct lcd *outside;
	struct lcd *inside;
	dev_t device;
};

FIXTURE_VARIANT(container) {
	const char *node;
	bool has_sysfs;
};

FIXTURE_VARIANT_ADD(container, same_name) { "/dev/lcd1", true };
FIXTURE_VARIANT_ADD(container, renamed) { "/dev/lcd0", true };
FIXTURE_VARIANT_ADD(container, same_name_without_sysfs) { "/dev/lcd1", false };
FIXTURE_VARIANT_ADD(container, renamed_without_sysfs) { "/dev/lcd0", false };

FIXTURE_SETUP(container)
{
	struct stat node;

	self->outside = LCD_START(.properties = LCD_NO_REPAIR "label = \"back\";");
	self->inside = LCD_START(.model.cols = 16, .model.rows = 2,
				 .properties = LCD_NO_REPAIR "label = \"front\";");
	ASSERT_STREQ("/dev/lcd1", self->inside->path);
	ASSERT_EQ(0, stat(self->inside->path, &node));
	self->device = node.st_rdev;

	ASSERT_EQ(0, unshare(CLONE_NEWNS));
	ASSERT_EQ(0, mount(NULL, "/", NULL, MS_REC | MS_PRIVATE, NULL));
	ASSERT_EQ(0, mount("none", "/dev", "tmpfs", 0, NULL));
	ASSERT_EQ(0, mknod("/dev/null", S_IFCHR | 0666, makedev(1, 3)));
	ASSERT_EQ(0, mknod(variant->node, S_IFCHR | 0600, self->device));
	if (!variant->has_sysfs)
		ASSERT_EQ(0, umount2("/sys", MNT_DETACH));
}

FIXTURE_TEARDOWN(container)
{
}

TEST_F(container, each_way_of_choosing_finds_the_node)
{
	const char *name = variant->node + strlen("/dev/");
	struct lcd *lcd = self->inside;

	ASSERT_TRUE(draws(lcd, "lcdctl print default", "default"));
	ASSERT_TRUE(draws(lcd, "lcdctl -d front print label", "label"));
	ASSERT_TRUE(draws(lcd, text("lcdctl -d %s print name", name), "name"));
	ASSERT_TRUE(draws(lcd, text("lcdctl -d %s print digit", name + strlen("lcd")), "digit"));
	ASSERT_TRUE(draws(lcd, "LCDCTL_DEVICE=1 lcdctl print host", "host"));
	ASSERT_TRUE(draws(lcd, "LCDCTL_DEVICE=front lcdctl print variable", "variable"));
	ASSERT_TRUE(lcd_shows(self->outside, "back\nlcd0 20x4"));
}

TEST_F(container, list_and_info_name_the_node)
{
	char *start = text("{\"device\": \"%s\", \"index\": 1, \"label\": \"front\"",
			   variant->node);

	ASSERT_TRUE(prints("lcdctl list | awk 'NR > 1 { print $1, $2, $NF }'",
			   text("%s 16x2 front\n", variant->node)));
	ASSERT_TRUE(contains(run("lcdctl list --json").out, start));
	ASSERT_TRUE(contains(run("lcdctl info --json").out, start));
}

TEST_F(container, what_is_out_of_reach_is_explained)
{
	struct lcd *lcd = self->inside;

	ASSERT_TRUE(refuses(lcd, "lcdctl -d back clear", 1, variant->has_sysfs ?
			    "lcd0 has no node here" : "no display has the number or label"));
	ASSERT_TRUE(refuses(lcd, AS_OUTSIDER "lcdctl clear", 1,
			    text("no permission for %s", variant->node)));
	ASSERT_TRUE(refuses(lcd, AS_OUTSIDER "lcdctl -d front clear", 1,
			    text("no permission for %s", variant->node)));

	ASSERT_EQ(0, unlink(variant->node));
	ASSERT_TRUE(refuses(lcd, "lcdctl clear", 1,
			    variant->has_sysfs ? "has no node here" : "there is no display"));
}

TEST_F(container, other_nodes_of_that_name_do_not_count)
{
	ASSERT_EQ(0, rename(variant->node, "/dev/lcd10"));
	ASSERT_EQ(0, mknod("/dev/lcd0", S_IFCHR | 0600, makedev(major(self->device), 9)));
	/* No driver has the major number 60, which is for local use. */
	ASSERT_EQ(0, mknod("/dev/lcd1", S_IFCHR | 0600, makedev(60, minor(self->device))));
	ASSERT_EQ(0, link("/dev/null", "/dev/lcd2"));
	ASSERT_EQ(0, write_file("/dev/lcd3", "what a script wrote before the display came"));

	ASSERT_TRUE(draws(self->inside, "lcdctl print found", "found"));
	ASSERT_TRUE(prints("lcdctl list | awk 'NR > 1 { print $1 }'", "/dev/lcd10\n"));
}

TEST_F(container, lcd2_comes_before_lcd10)
{
	ASSERT_EQ(0, rename(variant->node, "/dev/lcd2"));
	ASSERT_EQ(0, mknod("/dev/lcd10", S_IFCHR | 0600,
			   makedev(major(self->device), self->outside->index)));
	ASSERT_TRUE(draws(self->inside, "lcdctl print first", "first"));
	ASSERT_TRUE(prints("lcdctl list | awk 'NR > 1 { print $1 }'", "/dev/lcd2\n/dev/lcd10\n"));
	if (!variant->has_sysfs)
		return;

	ASSERT_EQ(0, mount("none", "/sys/class/textlcd", "tmpfs", 0, NULL));
	ASSERT_TRUE(works("rm /dev/lcd* && cd /sys/class/textlcd && mkdir lcd10 lcd2 lcd11"));
	ASSERT_TRUE(refuses(self->inside, "lcdctl clear", 1, "lcd2 has no node here"));
}

TEST_HARNESS_MAIN
