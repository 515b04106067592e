// SPDX-License-Identifier: GPL-2.0
/* The models, for shell scripts. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lib/lcd.h"

static const char usage[] =
	"Usage: modprobe lcdmodel; exec 9<>/dev/lcdmodel; lcdrig 9 VERB\n"
	"  start [KEY=VALUE]...  bring a display up, and print its node; the keys are\n"
	"                        driver, compatible, properties and those of model_config;\n"
	"                        expander is a list, as in RS,-,E,LED,DB4,DB5,DB6,DB7,\n"
	"                        and so is second_pins; adapter is tiny-usb, mcp2221, cp2112,\n"
	"                        ft260, cp2615, i801 or i915; driver=2 prints the bare bus\n"
	"  unplug                take its bus away, as a USB adapter goes; the glass stays\n"
	"  replug                bring the bus back, and print it\n"
	"  shows ROWS            succeed if the glass shows them\n"
	"  unharmed              succeed if there has been no violation\n"
	"  glass                 print the glass, with ? for what is not ASCII\n"
	"  get KEY               print backlight, color, contrast, on, cursors, strobes,\n"
	"                        transfers or fights\n"
	"  fault [KEY=VALUE]...  order a fault; the keys are those of model_fault\n"
	"  break KIND [PINS]     cause a lasting fault: open, short, low, high or flaky, with a\n"
	"                        list of pins such as DB4,DB5; or dead, or contrast\n"
	"  mend                  take all of those away\n";

/* A flaky joint is open for one strobe in so many. */
#define FLAKY_ODDS	200

static const char *const pin_names[MODEL_PINS] = {
	"DB0", "DB1", "DB2", "DB3", "DB4", "DB5", "DB6", "DB7", "RS", "RW", "E", "E2", "LED",
};

static const char *const adapter_names[MODEL_ADAPTERS] = {
	"plain", "tiny-usb", "mcp2221", "cp2112", "ft260", "cp2615", "i801", "i915",
};

static const struct {
	const char *name;
	enum model_fault_type type;
	bool has_pins;
} breaks[] = {
	{ "open", MODEL_OPEN_LINES, true },
	{ "short", MODEL_SHORTED_LINES, true },
	{ "low", MODEL_STUCK_LOW, true },
	{ "high", MODEL_STUCK_HIGH, true },
	{ "flaky", MODEL_FLAKY_LINES, true },
	{ "dead", MODEL_DEAD },
	{ "contrast", MODEL_NO_CONTRAST },
	{}
};

/* Takes the first name from the list. A dash is no pin. */
static enum model_pin next_pin(char **list)
{
	const char *name = strsep(list, ",");

	for (int pin = 0; pin < MODEL_PINS; pin++)
		if (!strcmp(name, pin_names[pin]))
			return pin;
	if (strcmp(name, "-"))
		fail_test("there is no pin %s", name);
	return MODEL_PIN_NONE;
}

static __u32 pin_mask(const char *names)
{
	__u32 mask = 0;

	for (char *list = names ? strdup(names) : NULL; list;)
		mask |= 1 << next_pin(&list);
	return mask;
}

static enum model_adapter find_adapter(const char *name)
{
	for (int adapter = 0; adapter < MODEL_ADAPTERS; adapter++)
		if (!strcmp(name, adapter_names[adapter]))
			return adapter;
	fail_test("there is no adapter %s", name);
}

/* A table of these ends with an empty one. */
struct key {
	const char *name;
	__u32 *number;
	const char **string;
};

static const struct key *find_key(const struct key *key, const char *name)
{
	for (; key->name; key++)
		if (!strcmp(key->name, name))
			return key;
	fail_test("there is no key %s", name);
}

static void assign(const struct key *keys, char **args)
{
	for (; *args; args++) {
		char *value = *args, *end;
		const struct key *key = find_key(keys, strsep(&value, "="));

		if (!value)
			fail_test("%s has no value", key->name);
		if (key->string) {
			*key->string = value;
			continue;
		}
		*key->number = strtoul(value, &end, 0);
		if (*end || end == value)
			fail_test("%s is not a number", value);
	}
}

static bool start(int model, char **args)
{
	struct lcd_setup setup = {};
	struct model_config *config = &setup.model;
	__u32 driver = LCD_TEXTLCD;
	const char *expander = NULL, *second_pins = NULL, *adapter = "plain";
	const char *name = "", *second_name = "", *line_prefix = "";
	const struct key keys[] = {
		{ "kind", &config->kind },
		{ "flags", &config->flags },
		{ "cols", &config->cols },
		{ "rows", &config->rows },
		{ "chips", &config->chips },
		{ "bits", &config->bits },
		{ "exec_us", &config->exec_us },
		{ "clear_us", &config->clear_us },
		{ "address", &config->address },
		{ "clock_hz", &config->clock_hz },
		{ "led_chip", &config->led_chip },
		{ "missing_slots", &config->missing_slots },
		{ "expander", .string = &expander },
		{ "adapter", .string = &adapter },
		{ "max_write", &config->max_write },
		{ "name", .string = &name },
		{ "second_pins", .string = &second_pins },
		{ "second_name", .string = &second_name },
		{ "line_prefix", .string = &line_prefix },
		{ "driver", &driver },
		{ "compatible", .string = &setup.compatible },
		{ "properties", .string = &setup.properties },
		{}
	};
	struct lcd *lcd;
	char *pins;

	assign(keys, args);
	pins = expander ? strdup(expander) : NULL;
	for (int i = 0; pins && i < MODEL_EXPANDER_PINS; i++)
		config->expander[i] = next_pin(&pins);
	config->adapter = find_adapter(adapter);
	config->second_pins = pin_mask(second_pins);
	snprintf(config->name, sizeof(config->name), "%s", name);
	snprintf(config->second_name, sizeof(config->second_name), "%s", second_name);
	snprintf(config->line_prefix, sizeof(config->line_prefix), "%s", line_prefix);
	setup.driver = driver;
	lcd = lcd_create_on(model, &setup);
	lcd_describe(lcd, &setup);
	lcd_connect(lcd);
	if (driver == LCD_NO_DRIVER)
		return printf("/dev/%s\n", lcd->info.port) > 0;
	lcd_open(lcd);
	return puts(lcd->path) >= 0;
}

static bool unplug(int model, char **args)
{
	lcd_unplug(lcd_adopt(model));
	return true;
}

static bool replug(int model, char **args)
{
	struct lcd *lcd = lcd_adopt(model);

	lcd_connect(lcd);
	return printf("/dev/%s\n", lcd->info.port) > 0;
}

static bool shows(int model, char **args)
{
	return lcd_shows(lcd_adopt(model), *args ?: "");
}

static bool unharmed(int model, char **args)
{
	return lcd_unharmed(lcd_adopt(model));
}

static bool print_glass(int model, char **args)
{
	struct lcd *lcd = lcd_adopt(model);
	struct model_glass glass = lcd_glass(lcd);
	unsigned int row, col;

	for (row = 0; row < lcd->info.config.rows; row++) {
		for (col = 0; col < lcd->info.config.cols; col++) {
			__u8 code = glass.codes[row][col];

			putchar(code >= ' ' && code <= '~' ? code : '?');
		}
		putchar('\n');
	}
	return true;
}

static bool get(int model, char **args)
{
	struct model_state state = lcd_state(lcd_adopt(model));
	__u32 on = state.glass.on, cursors = state.glass.cursors;
	const struct key keys[] = {
		{ "backlight", &state.glass.backlight },
		{ "color", &state.glass.color },
		{ "contrast", &state.glass.contrast },
		{ "on", &on },
		{ "cursors", &cursors },
		{ "strobes", &state.counts.strobes },
		{ "transfers", &state.counts.transfers },
		{ "fights", &state.counts.violations[MODEL_BUS_FIGHT] },
		{}
	};

	return printf("%u\n", *find_key(keys, *args ?: "")->number) > 0;
}

static bool order_fault(int model, char **args)
{
	struct model_fault fault = {};
	const struct key keys[] = {
		{ "type", &fault.type },
		{ "chip", &fault.chip },
		{ "after", &fault.after },
		{ "value", &fault.value },
		{ "arg", &fault.arg },
		{}
	};

	assign(keys, args);
	lcd_fault(lcd_adopt(model), &fault);
	return true;
}

static bool cause_break(int model, char **args)
{
	for (int i = 0; *args && breaks[i].name; i++) {
		__u32 value;

		if (strcmp(*args, breaks[i].name))
			continue;
		value = breaks[i].has_pins ? pin_mask(args[1]) : 1;
		if (!value)
			fail_test("%s needs pins", *args);
		LCD_FAULT(lcd_adopt(model), breaks[i].type, .value = value, .arg = FLAKY_ODDS);
		return true;
	}
	fail_test("there is no such kind of fault");
}

static bool mend(int model, char **args)
{
	for (int i = 0; breaks[i].name; i++)
		LCD_FAULT(lcd_adopt(model), breaks[i].type);
	return true;
}

static const struct {
	const char *name;
	bool (*run)(int model, char **args);
} verbs[] = {
	{ "start", start },
	{ "unplug", unplug },
	{ "replug", replug },
	{ "shows", shows },
	{ "unharmed", unharmed },
	{ "glass", print_glass },
	{ "get", get },
	{ "fault", order_fault },
	{ "break", cause_break },
	{ "mend", mend },
	{}
};

int main(int argc, char **argv)
{
	int i;

	for (i = 0; argc > 2 && verbs[i].name; i++)
		if (!strcmp(argv[2], verbs[i].name))
			return verbs[i].run(atoi(argv[1]), argv + 3) ? EXIT_SUCCESS : EXIT_FAILURE;
	fputs(usage, stderr);
	return 2;
}
