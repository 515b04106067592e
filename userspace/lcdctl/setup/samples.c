// SPDX-License-Identifier: GPL-2.0

#include <stdlib.h>

#include "ask.h"
#include "chip-probe.h"
#include "lcdctl/cli/chosen.h"
#include "lcdctl/test/patterns.h"
#include "lcdctl/test/pinout.h"
#include "lcdctl/test/wire-report.h"
#include "lib/attach/attach.h"
#include "lib/base/file.h"
#include "lib/base/process.h"
#include "lib/display/sysfs.h"
#include "lib/output/picture.h"
#include "samples.h"

#define ROM_COLUMN	3u

/**
 * struct held - the display that setup holds
 * @display: the open display, or NULL. Its pins stay claimed while the user looks, since some
 *	     kernels let a free pin float.
 * @painting: a sample is on its way, so an exit now means that the display has failed
 * @driver: the directory in sysfs of the driver that the display is borrowed from, or NULL
 * @device: the name by which that driver knows the display
 * @service: the service that the display is borrowed from instead, or NULL
 */
static struct held {
	struct display *display;
	bool painting;
	char *driver;
	char *device;
	const char *service;
} held;

/* The first cells of the first row are in the same place at any size. */
static void draw_hello(struct field *field)
{
	static const u32 hello[] = { 'H', 'e', 'l', 'l', 'o' };

	field_put(field, 0, hello, ARRAY_SIZE(hello));
}

static unsigned int rom_column(unsigned int width)
{
	return min(ROM_COLUMN, width - 1);
}

static void draw_frame(struct field *field)
{
	for (unsigned int row = 0; row < field->height; row++) {
		for (unsigned int col = 0; col < field->width; col++)
			field->cells[row][col] = '-';
		field->cells[row][0] = '1' + row;
		field->cells[row][field->width - 1] = 'A' + row;
	}
}

/* The first cell of the test pattern, which differs between the ROMs, goes into the frame. */
static void draw_rom(struct field *field)
{
	u32 telling;

	for (const struct pattern *each = patterns; each < patterns + PATTERNS; each++)
		if (!strcmp(each->name, "rom"))
			each->draw(field, each);
	telling = field->cells[0][0];
	draw_frame(field);
	field->cells[0][rom_column(field->width)] = telling;
}

static void (*const samples[])(struct field *field) = {
	[SAMPLE_HELLO] = draw_hello,
	[SAMPLE_FRAME] = draw_frame,
	[SAMPLE_ROM] = draw_rom,
};

static void let_go(void)
{
	if (held.display)
		display_drop(held.display);
	held.display = NULL;
}

static void open_anew(const struct spec *spec)
{
	let_go();
	ask_check_stop();
	held.painting = true;
	held.display = open_display(spec, (struct display_use){ .writes = true });
}

void sample_show(const struct spec *spec, enum sample sample)
{
	struct textlcd_snapshot screen = {};
	struct field field;

	open_anew(spec);
	if (spec_has(spec, SET_CONTRAST) && held.display->info.max_contrast)
		check_problem(display_set(held.display, TEXTLCD_IOC_SET_CONTRAST,
					  spec_get(spec, SET_CONTRAST, 0)));
	check_problem(field_init(&field, held.display));
	samples[sample](&field);
	check_problem(field_send(&field));
	check_problem(display_sync(held.display));
	held.painting = false;

	check_problem(display_control(held.display, TEXTLCD_IOC_GET_SNAPSHOT, &screen));
	if (sample == SAMPLE_ROM)
		screen.codes[rom_column(screen.cols)] = '?';
	if (sample != SAMPLE_HELLO)
		picture_text(stdout, &screen, NO_COLOR);
	fflush(stdout);
}

/*
 * Only a fault gets the test's own advice. The controller has just been read, so its R/W is not
 * at ground, and its wiring is known.
 */
bool samples_test_wires(const struct spec *spec)
{
	enum wires_verdict verdict;
	char *findings;
	FILE *to = string_stream(&findings);

	/* Nothing is painted first: with R/W open, every write would fight the controller. */
	open_anew(spec);
	verdict = wires_test(held.display, to, "");
	string_stream_close(to);

	if (verdict == WIRES_SOUND)
		say("Its wires and its memory pass the test.");
	else if (verdict == WIRES_FAULTY)
		fputs(findings, stdout);
	else
		say("But RS, R/W and E do not work as they should. Switch off, and look for a\n"
		    "bridge of solder at %s.",
		    pinout_group(PINOUT_CONTROL, spec_has(spec, SET_E2)));
	held.painting = false;
	fflush(stdout);
	return verdict == WIRES_SOUND;
}

void samples_borrow(unsigned int index, const char *service)
{
	char *driver = realpath(format_string(SYSFS_DISPLAY "/device/driver", index), NULL);
	struct attachment attachment;
	int error;

	/* The service would take an unbound display for an unplugged one, and attach it again. */
	if (service && attachment_find(&attachment, index)) {
		check_problem(attachment_remove(&attachment));
		held.service = service;
		return;
	}

	held.device = format_string("%s", file_line(SYSFS_DISPLAY "/port", index));
	error = driver ? file_write(held.device, "%s/unbind", driver) : -errno;
	if (error)
		fail("cannot take lcd%u from its driver: %s", index, strerror(-error));
	held.driver = driver;
}

/* This also runs within exit(), so no error may end the program here. */
void samples_end(void)
{
	const char *problem;
	int error;

	if (held.painting)
		warning("the display could not be tried; no file was changed");
	let_go();
	problem = probe_restore();
	if (problem)
		warning("the chip cannot be put back as it was: %s", problem);
	error = held.driver ? file_write(held.device, "%s/bind", held.driver) : 0;
	if (error)
		warning("the kernel does not take %s back: %s\nReboot.", held.device,
			strerror(-error));
	if (held.service && !program_run(WORDS("systemctl", "restart", held.service)))
		warning("the display stays detached, as %s does not start", held.service);
	held = (struct held){};
}

void samples_end_for_good(void)
{
	held.service = NULL;
	samples_end();
}
