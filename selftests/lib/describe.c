// SPDX-License-Identifier: GPL-2.0
/* The device tree for a model: written as source, and compiled here. */
#include <ctype.h>
#include <errno.h>
#include <libfdt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>

#include "lcd.h"

#define PWM_PERIOD_NS	1000000

struct compiler {
	const struct model_info *info;
	const char *next;
	struct model_tree tree;
	FILE *value;
};

static bool accept(struct compiler *c, const char *token)
{
	c->next += strspn(c->next, " \t\n");
	if (strncmp(c->next, token, strlen(token)))
		return false;
	c->next += strlen(token);
	return true;
}

static void require(const struct compiler *c, bool condition)
{
	if (!condition)
		fail_test("bad device-tree source at: %s", c->next);
}

static __u32 parse_cell(struct compiler *c)
{
	char *end;
	__u32 cell;

	if (accept(c, "&gpio"))
		return c->info->gpio_phandle;
	if (accept(c, "&pwm"))
		return c->info->pwm_phandle;
	cell = strtoul(c->next, &end, 0);
	require(c, end != c->next);
	c->next = end;
	return cell;
}

/* Strings have no escapes: they hold whatever bytes stand between the quotes. */
static void parse_value(struct compiler *c)
{
	if (accept(c, "\"")) {
		size_t length = strcspn(c->next, "\"");

		fwrite(c->next, 1, length, c->value);
		fputc('\0', c->value);
		c->next += length;
		require(c, accept(c, "\""));
		return;
	}
	require(c, accept(c, "<"));
	while (!accept(c, ">")) {
		fdt32_t cell = cpu_to_fdt32(parse_cell(c));

		fwrite(&cell, sizeof(cell), 1, c->value);
	}
}

static void parse_property(struct compiler *c, int node)
{
	bool delete = accept(c, "/delete-property/");
	char *name, *value;
	size_t size;

	accept(c, "");
	name = strndup(c->next, strcspn(c->next, " =;"));
	c->next += strlen(name);

	c->value = open_memstream(&value, &size);
	if (accept(c, "=")) {
		do
			parse_value(c);
		while (accept(c, ","));
	}
	fclose(c->value);
	require(c, accept(c, ";") || !*c->next);
	require(c, !(delete ? fdt_delprop(&c->tree, node, name) :
			      fdt_setprop(&c->tree, node, name, value, size)));
	free(name);
	free(value);
}

static void compile(struct compiler *c, int node, const char *source)
{
	for (c->next = source ?: ""; accept(c, "") && *c->next;)
		parse_property(c, node);
}

/* Mainline's driver reaches a backpack through the expander's own lines. */
static int line_of(const struct model_config *config, enum model_pin pin)
{
	if (config->kind == MODEL_GPIO)
		return pin;
	return (__u8 *)memchr(config->expander, pin, sizeof(config->expander)) - config->expander;
}

static void write_gpios(FILE *source, const struct model_config *config, const char *name,
			enum model_pin first, unsigned int count)
{
	bool active_low = first == MODEL_PIN_LED && config->flags & MODEL_LED_ACTIVE_LOW;
	unsigned int i;

	fprintf(source, "%s-gpios = <", name);
	for (i = 0; i < count; i++)
		fprintf(source, "&gpio %d %d ", line_of(config, first + i), active_low);
	fprintf(source, ">;");
}

static void write_pins(FILE *source, const struct model_config *config)
{
	write_gpios(source, config, "data", 8 - config->bits, config->bits);
	write_gpios(source, config, "rs", MODEL_PIN_RS, 1);
	write_gpios(source, config, "enable", MODEL_PIN_E1, config->chips);
	if (config->flags & MODEL_RW_WIRED)
		write_gpios(source, config, "rw", MODEL_PIN_RW, 1);
	if (config->flags & MODEL_LED_GPIO)
		write_gpios(source, config, "backlight", MODEL_PIN_LED, 1);
}

static void write_pwms(FILE *source, __u32 flags)
{
	bool led = flags & MODEL_LED_PWM, v0 = flags & MODEL_CONTRAST_PWM;

	if (!led && !v0)
		return;
	fprintf(source, "pwm-names = %s%s%s; pwms = <", led ? "\"backlight\"" : "",
		led && v0 ? "," : "", v0 ? "\"contrast\"" : "");
	if (led)
		fprintf(source, "&pwm %d %d 0 ", MODEL_PWM_LED, PWM_PERIOD_NS);
	if (v0)
		fprintf(source, "&pwm %d %d 0 ", MODEL_PWM_V0, PWM_PERIOD_NS);
	fprintf(source, ">;");
}

static const char *generic_compatible(const struct lcd *lcd)
{
	static const char *const compatibles[MODEL_KINDS] = {
		[MODEL_GPIO] = "textlcd,hd44780",
		[MODEL_PCF8574] = "textlcd,hd44780-pcf8574",
		[MODEL_NHD_UART ... MODEL_NHD_SPI] = "newhaven,nhd-0220d3z",
		[MODEL_MCP23008] = "textlcd,hd44780-mcp23008",
		[MODEL_MCP23017] = "textlcd,hd44780-mcp23017",
		[MODEL_PLATE] = "adafruit,rgb-lcd-plate",
		[MODEL_AIP31068] = "textlcd,aip31068",
		[MODEL_ST7032] = "sitronix,st7032",
		[MODEL_ST7036] = "sitronix,st7036",
	};

	return lcd->driver == LCD_MAINLINE ? "hit,hd44780" : compatibles[lcd->info.config.kind];
}

static void write_bits(FILE *source, const struct model_config *config, const char *name,
		       enum model_pin first, unsigned int count)
{
	if (!memchr(config->expander, first, sizeof(config->expander)))
		return;

	fprintf(source, "textlcd,%s = <", name);
	while (count--)
		fprintf(source, "%d ", line_of(config, first++));
	fprintf(source, ">;");
}

/* Only the MCP23017 has no usual wiring. */
static void write_expander(FILE *source, const struct model_config *config)
{
	write_bits(source, config, "data-pins", MODEL_PIN_DB4, 4);
	write_bits(source, config, "enable-pins", MODEL_PIN_E1, config->chips);
	write_bits(source, config, "rs-pin", MODEL_PIN_RS, 1);
	write_bits(source, config, "rw-pin", MODEL_PIN_RW, 1);
	write_bits(source, config, "backlight-pin", MODEL_PIN_LED, 1);
	write_bits(source, config, "color-pins", MODEL_PIN_RED, 3);
	if (config->flags & MODEL_LED_ACTIVE_LOW)
		fprintf(source, "textlcd,backlight-active-low;");
}

static void write_module(FILE *source, const struct model_config *config)
{
	static const char *const led_chips[] = {
		NULL, "pca9633", "sgm31323", "sn3193", "sn3193-42ma", "dfrobot-rgb2",
	};

	if (config->kind == MODEL_MCP23017)
		write_expander(source, config);
	if (config->led_chip)
		fprintf(source, "textlcd,backlight-chip = \"%s\";", led_chips[config->led_chip]);
	if (config->missing_slots)
		fprintf(source, "textlcd,cgram-slots = <%u>;", 8 - config->missing_slots);
	if (config->flags & MODEL_5V)
		fprintf(source, "textlcd,supply-millivolt = <5000>;");
	if (config->flags & MODEL_SPLIT)
		fprintf(source, "textlcd,split;");
	if (config->flags & MODEL_LINEAR)
		fprintf(source, "textlcd,linear;");
	if (config->flags & MODEL_WS0010)
		fprintf(source, "textlcd,controller = \"ws0010\";");
}

bool lcd_is_platform_device(const struct lcd *lcd)
{
	return lcd->info.config.kind == MODEL_GPIO || lcd->driver == LCD_MAINLINE;
}

static char *display_source(const struct lcd *lcd, const char *compatible)
{
	const struct model_config *config = &lcd->info.config;
	char *result;
	size_t size;
	FILE *source = open_memstream(&result, &size);

	fprintf(source, "compatible = \"%s\";", compatible ?: generic_compatible(lcd));
	if (!compatible)
		fprintf(source, "display-width-chars = <%u>; display-height-chars = <%u>;",
			config->cols, config->rows);

	if (lcd_is_platform_device(lcd))
		write_pins(source, config);
	else if (config->kind == MODEL_NHD_SPI)
		fprintf(source, "reg = <0>; spi-max-frequency = <100000>;");
	else if (config->kind != MODEL_NHD_UART)
		fprintf(source, "reg = <%u>;", config->address);

	write_pwms(source, config->flags);
	write_module(source, config);
	/* There, any look at the glass might land in a repair. */
	if (in_real_time())
		fprintf(source, LCD_NO_REPAIR);
	fclose(source);
	return result;
}

static int add_bus(struct compiler *c, const char *properties)
{
	int bus = fdt_add_subnode(&c->tree, 0, "bus");

	compile(c, bus, "#address-cells = <1>; #size-cells = <0>;");
	if (c->info->config.clock_hz)
		compile(c, bus, text("clock-frequency = <%u>;", c->info->config.clock_hz));
	if (c->info->config.flags & MODEL_LATE_POLARITY)
		compile(c, bus, "compatible = \"snps,dw-apb-ssi\";");
	compile(c, bus, properties);
	return bus;
}

void lcd_describe(struct lcd *lcd, const struct lcd_setup *setup)
{
	struct compiler c = { .info = &lcd->info };
	int parent = 0, display;

	if (lcd->driver == LCD_NO_DRIVER)
		return;

	fdt_create_empty_tree(&c.tree, sizeof(c.tree));
	compile(&c, 0, "#address-cells = <1>; #size-cells = <1>;");
	if (!lcd_is_platform_device(lcd))
		parent = add_bus(&c, setup->bus_properties);
	display = fdt_add_subnode(&c.tree, parent, "display");
	compile(&c, display, display_source(lcd, setup->compatible));
	compile(&c, display, setup->properties);

	if (!ioctl(lcd->model, MODEL_IOC_DESCRIBE, &c.tree))
		return;
	if (errno == EOPNOTSUPP)
		skip_test("this kernel has no device tree");
	fail_test("the model refuses its description: %m");
}
