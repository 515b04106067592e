/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The test of the wires in direct mode, where no repair follows it.
 */
#ifndef TEXTLCD_HD44780_TEST_H
#define TEXTLCD_HD44780_TEST_H

#include "hd44780.h"

/*
 * As textlcd_hd44780_test_lines(), for a glass that another run has painted. The panel's size may
 * then be only a default, so a controller that is found in one-line mode is left in that mode.
 */
int textlcd_hd44780_test_unpainted(struct textlcd_hd44780 *hd, struct textlcd_lines *lines);

#endif /* TEXTLCD_HD44780_TEST_H */
