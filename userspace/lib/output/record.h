/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Named values on standard output, as "name: value" lines or as a JSON object.
 */
#ifndef LCDCTL_RECORD_H
#define LCDCTL_RECORD_H

#include <stdbool.h>

/**
 * struct record - an object that is being printed
 * @json: in JSON
 * @fields: how many values it has so far
 */
struct record {
	bool json;
	unsigned int fields;
};

/* A value that does not apply is null in JSON, and otherwise left out. */
void record_string(struct record *record, const char *name, const char *value);
void record_number(struct record *record, const char *name, unsigned int value, bool applies);
void record_switch(struct record *record, const char *name, bool on);
void record_end(struct record *record);

#endif /* LCDCTL_RECORD_H */
