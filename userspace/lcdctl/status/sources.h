/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What the names in a template stand for. A new one is a function and a line
 * in the table in sources.c.
 */
#ifndef LCDCTL_SOURCES_H
#define LCDCTL_SOURCES_H

#include "lib/base/child.h"
#include "portable.h"

/* What a source gives */
#define SOURCE_TEXT		BIT(0)
#define SOURCE_NUMBER		BIT(1)
/* What it takes after the colon */
#define SOURCE_MAY_TAKE		BIT(2)
#define SOURCE_MUST_TAKE	BIT(3)
/* With an argument the source may hang, so a child reads it. */
#define SOURCE_SLOW		BIT(4)
/* The child's exit status is a program's, not an error number. */
#define SOURCE_PROGRAM		BIT(5)
/* The source's number counts bytes, and shows with a unit. */
#define SOURCE_BYTES		BIT(6)
/* What its argument names */
#define SOURCE_FILE		BIT(7)
#define SOURCE_DISK		BIT(8)
/* What it reads has lines to choose from. */
#define SOURCE_LINES		BIT(9)

/* The error numbers for a file that is too old, and for a folder with nothing mounted on it */
#define ERROR_STALE		ETIME
#define ERROR_UNMOUNTED		ENOMEDIUM

#define SIGHTINGS		128

/**
 * struct sighting - a file's last change, in seconds
 * @changed: its time of day, as the file gives it
 * @written: the uptime that this stood for when it was first seen
 */
struct sighting {
	double changed;
	double written;
};

/**
 * struct notes - memory that the children which read a file share with their parent
 * @progress: goes up with each further match of a pattern that is begun
 * @first: the match with which the next search starts
 * @sightings: one for each match
 */
struct notes {
	unsigned int progress;
	size_t first;
	struct sighting sightings[SIGHTINGS];
};

/**
 * struct reading - what a source is asked, and its answer
 * @argument: what follows the colon, or NULL
 * @line: the line of a file or an output, from 1; a negative one counts from the end, and 0 is as 1
 * @stale: the age in seconds at which a file no longer counts, or 0
 * @mounted: a file system must be mounted on the path
 * @condition: what chooses among the matches of a pattern; NULL takes the first
 * @notes: there with @stale or @condition, and otherwise NULL
 * @busy: a counter at the last reading: the processor's busy ticks, or an interface's bytes
 * @all: the time of that reading, in ticks or in ms
 * @interface: the index of that interface
 * @text: the answer, of which the first line counts
 */
struct reading {
	char *argument;
	int line;
	double stale;
	bool mounted;
	struct piece *condition;
	struct notes *notes;
	u64 busy;
	u64 all;
	unsigned int interface;
	char text[CHILD_OUTPUT];
};

/**
 * struct source - a name
 * @name: as in a template; NULL ends the table
 * @read: returns the length of the text, or a negative error number;
 *	  -EINPROGRESS if it has to be asked again in a moment
 * @flags: SOURCE_* flags
 * @every: the seconds between two readings, unless the template says
 * @missing: what shows after an error
 * @decimals: of a number, unless the template says
 * @unit: the one that a limit may have, if the source gives no text; or NULL
 */
struct source {
	const char *name;
	int (*read)(struct reading *reading);
	unsigned int flags;
	unsigned int every;
	const char *missing;
	unsigned int decimals;
	const char *unit;
};

extern const struct source sources[];

#define NO_NUMBER	"--"

/* The units of bytes, each 1024 times the one before */
#define BYTE_UNITS	"BKMGTPE"

int answer_number(struct reading *reading, double number);
int answer_percent(struct reading *reading, double part, double whole);

int read_address(struct reading *reading);
int read_received(struct reading *reading);
int read_sent(struct reading *reading);
int read_disk(struct reading *reading);
int read_free(struct reading *reading);
int read_file(struct reading *reading);

/* The part of read_file() that follows the choice of a file. It also takes a command's output. */
int read_line(struct reading *reading, int fd, off_t size);

#endif /* LCDCTL_SOURCES_H */
