/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Testing a display's wires by reading it, and saying what that found.
 */
#ifndef LCDCTL_WIRE_REPORT_H
#define LCDCTL_WIRE_REPORT_H

#include "lib/display/display.h"

enum wires_verdict {
	WIRES_SOUND,
	WIRES_FAULTY,
	WIRES_NO_ANSWER,	/* something else holds a control pin */
	WIRES_UNSURE,		/* it may be a fault, or an R/W that is grounded by design */
	WIRES_UNREADABLE,
};

/*
 * Runs the test, and puts the glass back. It prints each finding to @out, after @prefix.
 * Only an error of the bus ends the program.
 */
enum wires_verdict wires_test(struct display *display, FILE *out, const char *prefix);

/* Runs the test once, and prints a line for each finding. It needs TEXTLCD_CAP_TEST_LINES. */
enum wires_verdict wires_test_briefly(struct display *display, FILE *out, const char *prefix);

#endif /* LCDCTL_WIRE_REPORT_H */
