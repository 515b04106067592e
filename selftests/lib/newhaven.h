/* SPDX-License-Identifier: GPL-2.0 */
/* What only a Newhaven model has. */
#ifndef LIB_NEWHAVEN_H
#define LIB_NEWHAVEN_H

#include "../models/newhaven.h"
#include "buses.h"

/* How long one call may take on a dead bus. */
#define NHD_BOUND_MS	patience_ms(10000)
#define NHD_BOUND_NS	(NHD_BOUND_MS * 1000000ULL)

unsigned int nhd_value(struct lcd *lcd, enum nhd_value value);
/* Puts bytes into the module as if they had been on the line long ago. */
void nhd_junk(struct lcd *lcd, const char *bytes, size_t size);
/* Stops the bus, whichever it is, or lets it go again. */
void nhd_stall(struct lcd *lcd, bool stalled);

void nhd_empty_log(struct lcd *lcd);
/* Whether exactly these bytes have arrived since then; prints them if not. */
bool nhd_received(struct lcd *lcd, const char *bytes, size_t size);
/* Whether nothing was lost, refused or stored. */
bool nhd_unharmed(struct lcd *lcd);

#endif /* LIB_NEWHAVEN_H */
