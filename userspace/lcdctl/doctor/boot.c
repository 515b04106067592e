// SPDX-License-Identifier: GPL-2.0
/*
 * What config.txt and cmdline.txt will make of a display at the next boot.
 */

#include <stdlib.h>

#include "doctor.h"
#include "lib/base/file.h"
#include "lib/base/text-file.h"
#include "lib/spec/catalogue.h"
#include "pi/boot.h"
#include "pi/dtbo.h"
#include "pi/tree.h"
#include "values.h"

#define OURS		"textlcd"
#define STOCK		"hd44780-"
/* This overlay has a parameter "audio" of its own, for HDMI. */
#define VIDEO_OVERLAY	"vc4-kms-v3d"
#define JACK_SWITCH	"enable_headphones"
/* Up to the Pi 4, this node is above I2C0 and the camera's bus, and off until it is asked for. */
#define MULTIPLEXER	"/soc/i2c0mux"

static bool is_overlay(const struct config_line *line, const char *prefix)
{
	return line && line->kind == CONFIG_OVERLAY &&
	       !strncasecmp(line->overlay, prefix, strlen(prefix));
}

static __printf(3, 4) void report(enum verdict verdict, const struct config_line *line,
				  const char *format, ...)
{
	char rest[512];
	va_list args;

	va_start(args, format);
	vsnprintf(rest, sizeof(rest), format, args);
	va_end(args);
	finding(verdict, "%s has '%s' in line %u, %s", line->path, line->text,
		line->number, rest);
}

/* Return: whether the firmware will find the overlay. */
static bool check_file(const struct config *config, const struct config_line *overlay)
{
	char *prefix = boot_overlay_prefix(config);
	bool found = file_exists("%s%s.dtbo", prefix, overlay->overlay);

	if (!found && file_exists("%s/overlays/%s.dtbo", boot_directory(), overlay->overlay))
		report(PROBLEM, overlay, "but os_prefix or overlay_prefix hides the overlay\n"
		       "The firmware looks for %s%s.dtbo: install textlcd again, and reboot.",
		       prefix, overlay->overlay);
	else if (!found)
		report(PROBLEM, overlay, "but %s lacks %s.dtbo\n"
		       "Check the name. If it is right, install textlcd again, and reboot.",
		       prefix, overlay->overlay);
	free(prefix);
	return found;
}

static void check_console(const struct config *config)
{
	char *path = boot_cmdline_path(config);
	const char *problem, *word;
	char *cmdline = text_file_read(path, &problem);
	size_t length;

	word = boot_find_console(cmdline ?: "", &length);
	if (word)
		finding(PROBLEM, "%s makes the display's UART the kernel's console\n"
			"Take %.*s out of it, and reboot.", path, (int)length, word);
	free(cmdline);
	free(path);
}

static void check_uart(const struct config *config, const struct config_line *overlay)
{
	const char *port = config_overlay_get(overlay, "uart-path");

	if (port && strcmp(port, "serial0"))
		return;
	if (boot_uart_is_off(config))
		report(PROBLEM, overlay, "but the header's UART is off\n"
		       "Add enable_uart=1 under [all], and reboot.");
	check_console(config);
}

static bool has_audio_jack(void)
{
	char audio[256];
	size_t size = file_read(audio, sizeof(audio), DEVICE_TREE "/__overrides__/audio");

	return memmem(audio, size, JACK_SWITCH, strlen(JACK_SWITCH));
}

static void check_audio(const struct config *config)
{
	const struct config_line *on = NULL, *astray = NULL;

	for (const struct config_line *line = config->lines; line; line = line->next) {
		const char *value = config_line_parameter(line, "audio");

		if (!value || !line->applies || line->kind != CONFIG_PARAMETERS)
			continue;
		if (is_overlay(line->scope, VIDEO_OVERLAY))
			astray = parameter_is_on(value) ? NULL : line;
		else
			on = parameter_is_on(value) ? line : NULL;
	}
	if (!on || !has_audio_jack())
		return;

	report(PROBLEM, on, "and the audio jack takes the display's PWM\n"
	       "Change that line to audio=off, and reboot.");
	if (astray)
		report(NOTE, astray, "where it goes to the overlay %s\n"
		       "It switches off HDMI's sound, and not the jack: take it out.",
		       astray->scope->overlay);
}

/* The board's own tree gets the parameters that the overlay in scope lacks. */
static bool is_taken(const struct config *config, const struct config_line *overlay,
		     const char *name)
{
	return tree_has("/__overrides__", name) ||
	       (overlay && dtbo_has_parameter(config, overlay->overlay, name));
}

static void check_parameter(const struct config *config, const struct config_line *overlay,
			    const struct config_line *line, const char *name)
{
	if (line == overlay && !is_taken(config, overlay, name))
		report(PROBLEM, line, "but the overlay has no parameter '%s'\n"
		       "The manual's page on overlays lists those that it has.", name);
	else if (line->kind == CONFIG_PARAMETERS && !is_overlay(line->scope, OURS) &&
		 !is_overlay(line->scope, STOCK) &&
		 dtbo_has_parameter(config, overlay->overlay, name) &&
		 !is_taken(config, line->scope, name))
		report(PROBLEM, line, "where '%s' does not reach the display\n"
		       "Move it to just below line %u, and reboot.", name, overlay->number);
}

static void check_parameters(const struct config *config, const struct config_line *overlay)
{
	if (!dtbo_has_parameter(config, overlay->overlay, NULL))
		return;
	for (const struct config_line *line = config->lines; line; line = line->next)
		for (const struct parameter *each = line->parameters; each; each = each->next)
			if (line->applies && !line->lost)
				check_parameter(config, overlay, line, each->name);
}

static bool is_multiplexer_on(const struct config *config)
{
	bool on = false;

	for (const struct config_line *line = config->lines; line; line = line->next) {
		const char *value = config_line_parameter(line, "i2c_vc") ?:
				    config_line_parameter(line, "i2c0");

		if (value && line->applies)
			on = parameter_is_on(value);
	}
	return on || tree_is_enabled(MULTIPLEXER);
}

/* Return: whether the port that the parameter names will be there. */
static bool check_path(const struct config *config, const struct config_line *overlay,
		       const struct config_line *line, const struct parameter *parameter)
{
	char *path = dtbo_parameter_path(config, overlay->overlay, parameter->name,
					 parameter->value);
	char *node = *path == '/' ? format_string("%s", path) : tree_string("/aliases", path);
	bool known = node && tree_has(node, "");
	bool off = known && !strncmp(node, MULTIPLEXER "/", strlen(MULTIPLEXER "/")) &&
		   !is_multiplexer_on(config);

	if (!known)
		report(PROBLEM, line, "where '%s' names no node of the running device tree\n"
		       "Give an alias, as 'ls /proc/device-tree/aliases' lists them, or a node's\n"
		       "path. If a new overlay above adds that node, reboot.", parameter->value);
	if (off)
		report(PROBLEM, line, "but that bus is behind i2c0mux, which is off\n"
		       "Add dtparam=i2c_vc=on under [all], and reboot.");
	free(node);
	free(path);
	return known && !off;
}

/* Return: false if the value is sure to be wrong. One in doubt is a problem with @lacking. */
static bool check_value(const struct config *config, const struct config_line *overlay,
			const struct config_line *line, const struct parameter *parameter,
			bool lacking)
{
	enum dtbo_type type = dtbo_parameter_type(config, overlay->overlay, parameter->name);
	struct objection objection = value_judge(type, parameter->name, parameter->value);

	if (type == DTBO_PATH && parameter->value == config_overlay_get(overlay, parameter->name))
		return check_path(config, overlay, line, parameter);
	if (objection.fault)
		report(objection.perhaps && !lacking ? NOTE : PROBLEM, line,
		       "where '%s' %s\n%s, and reboot.", parameter->value, objection.fault,
		       objection.cure);
	return !objection.fault || objection.perhaps;
}

static bool check_values(const struct config *config, const struct config_line *overlay,
			 bool lacking)
{
	bool sound = true;

	for (const struct config_line *line = overlay; line; line = line->next) {
		bool goes_on = line->kind == CONFIG_PARAMETERS && line->scope == overlay;

		if ((line != overlay && !goes_on) || !line->applies || line->lost)
			continue;
		for (const struct parameter *each = line->parameters; each; each = each->next)
			sound &= check_value(config, overlay, line, each, lacking);
	}
	return sound;
}

/* Return: whether the next boot will have the display. */
static bool check_overlay(const struct config *config, const struct config_line *overlay,
			  bool lacking)
{
	const struct entry *entry = catalogue_by_overlay(overlay->overlay);

	if (entry && entry->port == PORT_UART)
		check_uart(config, overlay);
	if (config_overlay_get(overlay, "pwm_bl") || config_overlay_get(overlay, "pwm_contrast"))
		check_audio(config);
	check_parameters(config, overlay);
	return check_file(config, overlay) && check_values(config, overlay, lacking);
}

/* Return: whether the line was meant to describe a display. */
static bool check_unheeded(const struct config_line *line, enum verdict verdict)
{
	if (is_overlay(line, OURS))
		report(verdict, line, "under [%s], which is not for this board\n"
		       "Put a line [all] above it, and reboot.", line->filter);
	else if (strcasestr(line->text, OURS) && strcasestr(line->text, "overlay") &&
		 !strcasestr(line->text, "prefix"))
		report(verdict, line, "which is not how an overlay is named\n"
		       "Write dtoverlay=NAME, with no space or quote.");
	else
		return false;
	return true;
}

static void explain_unapplied(const struct config_line *overlay, unsigned int described)
{
	if (overlay->applies == APPLIES_PERHAPS)
		report(described ? NOTE : PROBLEM, overlay, "but the overlay is not applied\n"
		       "It depends on [%s]. Put a line [all] above it, and reboot.",
		       overlay->filter);
	else
		report(PROBLEM, overlay, "but %s overlay is not applied\n"
		       "Reboot. If it stays so, 'sudo vclog --msg' has the firmware's reason.",
		       described ? "this or an earlier" : "the");
}

void check_boot_config(unsigned int described, bool lacking)
{
	char *path = boot_config_path();
	struct config config = config_read(path, text_file_read);
	unsigned int expected = 0;
	bool meant = false;

	if (config.problem)
		finding(lacking ? PROBLEM : NOTE, "%s", config.problem);

	for (const struct config_line *line = config.lines; line; line = line->next) {
		bool goes_on = line->kind == CONFIG_PARAMETERS;

		if (is_overlay(goes_on ? line->scope : line, OURS) && line->applies &&
		    line->lost)
			report(PROBLEM, line, "where the firmware ignores '%s'\n"
			       "It reads %d characters. Go on in a line that starts with dtparam=.",
			       line->lost, CONFIG_LINE_MAX);

		if (!is_overlay(line, OURS) || !line->applies) {
			meant |= check_unheeded(line, lacking ? PROBLEM : NOTE);
			continue;
		}
		meant = true;
		if (!check_overlay(&config, line, lacking))
			continue;
		if (++expected > described)
			explain_unapplied(line, described);
		else if (line->applies == APPLIES && line_awaits_reboot(&config, line))
			report(PROBLEM, line, "but the running display has other settings\n"
			       "A reboot is pending: sudo reboot");
	}

	if (described && !meant && config.lines)
		finding(NOTE, "%s has no line for the running display\n"
			"It goes at the next boot, unless an overlay of your own describes it.",
			path);

	if (lacking && !meant && !config.problem)
		finding(PROBLEM, "no overlay describes a display, and none is attached\n"
			"'sudo lcdctl setup' finds the display, and adds its line to %s.\n"
			"For a serial module, there is also: sudo lcdctl attach TTY", path);
	free(path);
}
