/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What the Newhaven kinds add to the interface in model.h. The first
 * NHD_LOG_SIZE bytes that a module receives are in debugfs, as lcdmodel.SLOT.
 */
#ifndef NEWHAVEN_H
#define NEWHAVEN_H

#include "model.h"

#define NHD_LOG_SIZE	16384

/* model_config.param[] */
enum nhd_param {
	NHD_PARAM_BAUD,		/* the stored rate; 0 means 9600 */
	NHD_PARAM_SLOWEST,	/* the least that the host's UART can do; 0 means 50 */
};

/* model_state.value[] */
enum nhd_value {
	NHD_BAUD,		/* the stored rate */
	NHD_ADDRESS,		/* the stored address, in 7 bits */
	NHD_STORES,		/* how often either has been written */
	NHD_REFUSED,		/* unknown commands, and parameters out of range */
	NHD_DROPPED,		/* bytes that NHD_DROP has taken */
	NHD_HOST_BAUD,		/* the speed of the host's UART */
	NHD_LEVEL_WRITES,	/* of contrast or brightness, which may wear an EEPROM out */
};

/* model_fault.type. MODEL_POWER_LOSS resets the module and keeps what it has stored. */
enum nhd_fault {
	NHD_JUNK = MODEL_FAULT_PRIVATE,	/* the byte @value arrives from nowhere */
	NHD_DROP,		/* the byte that follows @after others is lost */
	NHD_STALL,		/* while @value, a UART sends nothing and SPI times out */
	NHD_EMPTY_LOG,
};

#endif /* NEWHAVEN_H */
