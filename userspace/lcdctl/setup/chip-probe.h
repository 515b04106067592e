/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A port expander that the user takes for the display. It may drive relays instead, so it is
 * asked with few writes, and put back as it was found. Setup probes one chip at a time.
 */
#ifndef LCDCTL_CHIP_PROBE_H
#define LCDCTL_CHIP_PROBE_H

#include "lib/spec/spec.h"

/* Notes the state of the chip's pins. If nothing answers there, that ends the program. */
void probe_open(const struct spec *spec);

/* Return: whether the pins were as a PCF8574's are at power-up, with a controller behind it. */
bool probe_may_be_reading(const struct textlcd_wiring *wirings, size_t count);

/*
 * Reads through a PCF8574. Each of @wirings must have R/W. If no controller is behind the chip,
 * that takes five writes, and ten for each wiring.
 * Return: the first of the @count @wirings in which a controller answers, or -1. @light_is_low
 * gets whether the light's pin reads low though it is written high.
 */
int probe_find_wiring(const struct textlcd_wiring *wirings, size_t count, bool *light_is_low);

/* Return: whether that search saw a pin stay low that a display in @wiring cannot do without. */
bool probe_holds_low(const struct textlcd_wiring *wiring);

/*
 * Puts the pins back, notes what else a trial might change, and frees the chip for that trial.
 * Return: whether the chip has registers, which a PCF8574 has not.
 */
bool probe_save(void);

/* The chip has proved to be the display, so it is left as it is. */
void probe_accept(void);

/* Puts the chip back as it was found, unless it was accepted. Return: NULL, or a problem. */
const char *probe_restore(void);

#endif /* LCDCTL_CHIP_PROBE_H */
