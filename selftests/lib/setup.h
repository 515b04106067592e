/* SPDX-License-Identifier: GPL-2.0 */
/* What the tests of the files that "lcdctl setup" writes have in common. */
#ifndef LIB_SETUP_H
#define LIB_SETUP_H

#include <stdlib.h>
#include <sys/stat.h>

#include "pi.h"
#include "tool.h"

/* With I2C off, there is no display to wait for. */
#define BACKPACK	"lcdctl setup --yes --i2c 1:0x27"
#define UNDO		"lcdctl setup --yes --undo"

#define BEGIN		"# lcdctl setup: begin\n[all]\n"
#define END		"# lcdctl setup: end\n"
#define OFF		"# lcdctl setup: off: "
#define KEPT		"# lcdctl setup: kept: "
#define USUAL		"dtoverlay=textlcd-pcf8574,display_width=16,display_height=2,addr=0x27\n"

/*
 * A Pi on which setup can neither apply an overlay nor attach the display. So the glass stays as
 * the trial has left it, and a second run tries the display again.
 */
static inline void pi_start_without_attach(const char *board)
{
	pi_start(board);
	load_module("configfs");
	cover("/sys/kernel/config");
	mkdir("/sys/kernel/config/textlcd", 0755);
}

/* Return: whether config.txt is the stock one, followed by @lines. */
static inline bool config_is(const char *lines)
{
	return prints("tail -n +27 " PI_CONFIG, lines) &&
	       works("head -n 26 " PI_CONFIG " | cmp - " PI_STOCK "/config.txt");
}

static inline bool is_pristine(void)
{
	return works("diff -r " PI_BOOT " " PI_STOCK) && prints("cat " PI_CALLS, "");
}

/* Return: how many wirings of a backpack setup knows, by their rows in the manual. */
static inline int known_wirings(void)
{
	return atoi(run("grep -cE '^The (usual wiring|wiring of) .* ([0-7], ){3}[0-7] ' %s",
			"/usr/share/manual/Documentation/wiring.rst").out);
}

static inline bool fails(const char *line, int status, const char *message)
{
	struct outcome outcome = run("%s", line);

	return contains(text("%s%s", outcome.out, outcome.err), message) &&
	       outcome.status == status;
}

#endif /* LIB_SETUP_H */
