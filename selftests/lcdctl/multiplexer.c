// SPDX-License-Identifier: GPL-2.0
/*
 * A backpack behind the kernel's own driver for a PCA9548. That chip has one register, with a
 * bit for each channel, so the model's relay board stands in for it. The stand-in cuts no
 * channel off: the tests look at its register instead.
 */

#include <libfdt.h>
#include <stdlib.h>
#include <sys/ioctl.h>

#include "kselftest_harness.h"
#include "lib/tool.h"
#include "models/relays.h"

#define MUX_ADDRESS	0x70
#define CHANNEL		2
#define CHANNEL_BUS	"$(basename $(readlink /sys/bus/i2c/devices/*-0070/channel-2) | cut -c 5-)"

static int add_node(void *tree, int parent, const char *name, const char *compatible, int reg)
{
	int node = fdt_add_subnode(tree, parent, name);

	fdt_setprop_u32(tree, node, "#address-cells", 1);
	fdt_setprop_u32(tree, node, "#size-cells", 0);
	fdt_setprop_u32(tree, node, "reg", reg);
	if (compatible)
		fdt_setprop_string(tree, node, "compatible", compatible);
	return node;
}

static struct lcd *plug_in(enum lcd_driver driver)
{
	struct lcd *lcd = lcd_create(&(struct lcd_setup){
		{ MODEL_PCF8574, .cols = 16, .rows = 2, .param[RELAYS_ADDRESS] = MUX_ADDRESS },
		driver
	});
	struct model_tree *tree = calloc(1, sizeof(*tree));
	int node;

	if (!load_module("i2c-mux-pca954x") || !load_module("i2c-dev"))
		skip_test("this kernel has no i2c-mux-pca954x or no i2c-dev");
	fdt_create_empty_tree(tree, sizeof(*tree));
	node = add_node(tree, 0, "bus", NULL, 0);
	node = add_node(tree, node, "mux@70", "nxp,pca9548", MUX_ADDRESS);
	node = add_node(tree, node, "i2c@2", NULL, CHANNEL);
	if (driver == LCD_TEXTLCD) {
		node = add_node(tree, node, "display@27", "textlcd,hd44780-pcf8574", 0x27);
		fdt_setprop_u32(tree, node, "display-width-chars", 16);
		fdt_setprop_u32(tree, node, "display-height-chars", 2);
	}
	if (ioctl(lcd->model, MODEL_IOC_DESCRIBE, tree))
		fail_test("the model refuses its description: %m");
	lcd_connect(lcd);
	return lcd;
}

TEST(the_driver_works_on_a_channel)
{
	struct lcd *lcd = plug_in(LCD_TEXTLCD);

	lcd_open(lcd);
	EXPECT_TRUE(draws(lcd, "lcdctl print hello", "hello"));
	EXPECT_EQ(1 << CHANNEL, lcd_state(lcd).value[RELAYS_PORT]);
	EXPECT_TRUE(lcd_unharmed(lcd));
}

TEST(direct_mode_works_on_a_channel)
{
	struct lcd *lcd = plug_in(LCD_NO_DRIVER);

	EXPECT_EQ(0, lcd_state(lcd).value[RELAYS_PORT]);
	EXPECT_TRUE(draws(lcd, "lcdctl --i2c " CHANNEL_BUS ":0x27 print hello", "hello"));
	EXPECT_EQ(1 << CHANNEL, lcd_state(lcd).value[RELAYS_PORT]);
	EXPECT_TRUE(lcd_unharmed(lcd));
}

TEST_HARNESS_MAIN
