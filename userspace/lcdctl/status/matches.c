// SPDX-License-Identifier: GPL-2.0
/*
 * Which file answers for a pattern, and whether it is too old. Only a child runs this code.
 */

#include <fcntl.h>
#include <glob.h>
#include <math.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "template.h"

/* A file server's clock may be this many seconds ahead of this machine's. */
#define CLOCK_SKEW	60

static double seconds_of(clockid_t clock)
{
	struct timespec now;

	clock_gettime(clock, &now);
	return now.tv_sec + now.tv_nsec / 1e9;
}

/*
 * The time of day may be set back, so a file also ages on a clock that nobody sets, from when its
 * last change was first seen. The age of a file from the future is unknown, and counts as endless.
 */
static double age_of(const struct stat *file, struct sighting *seen)
{
	double changed = file->st_mtim.tv_sec + file->st_mtim.tv_nsec / 1e9;
	double age = seconds_of(CLOCK_REALTIME) - changed, uptime = seconds_of(CLOCK_BOOTTIME);

	if (seen->changed != changed) {
		seen->written = age < -CLOCK_SKEW ? -INFINITY : uptime - max(age, 0.0);
		seen->changed = changed;
	}
	return max(age, uptime - seen->written);
}

static int read_open_file(struct reading *reading, int fd, size_t match)
{
	struct stat file;

	if (fstat(fd, &file))
		return -errno;
	if (reading->stale &&
	    age_of(&file, &reading->notes->sightings[match % SIGHTINGS]) > reading->stale)
		return -ERROR_STALE;
	return read_line(reading, fd, file.st_size);
}

static int read_match(struct reading *reading, const char *path, size_t match)
{
	int fd = open(path, O_RDONLY | O_NOCTTY), length;

	if (fd < 0)
		return -errno;
	length = read_open_file(reading, fd, match);
	close(fd);
	return length;
}

/*
 * The first match for which the condition holds answers. If there is none, the first that is
 * blank or cannot be judged does, so that it is forgiven once and its cause is logged.
 * After a match that has hung, the search starts with the next, so that one comes last.
 */
static int read_for_condition(struct reading *reading, const glob_t *found)
{
	enum verdict best = VERDICT_NO;
	size_t first = reading->notes->first;
	char text[sizeof(reading->text)];
	int result = 0;

	for (size_t i = 0; i < found->gl_pathc && best != VERDICT_YES; i++) {
		size_t match = (first + i) % found->gl_pathc;
		enum verdict verdict = VERDICT_UNCLEAR;
		int length;

		reading->notes->progress += i > 0;
		reading->notes->first = match + 1;
		length = read_match(reading, found->gl_pathv[match], match);
		if (length >= 0)
			verdict = condition_judge(reading->condition, reading->text, length);
		if (!i || verdict > best) {
			best = verdict;
			result = length;
			memcpy(text, reading->text, sizeof(text));
		}
	}
	reading->notes->first = first;
	memcpy(reading->text, text, sizeof(text));
	return result;
}

int read_file(struct reading *reading)
{
	int length = read_match(reading, reading->argument, 0);
	glob_t found;

	if (length != -ENOENT || glob(reading->argument, 0, NULL, &found))
		return length;
	if (reading->condition)
		length = read_for_condition(reading, &found);
	else
		length = read_match(reading, found.gl_pathv[0], 0);
	globfree(&found);
	return length;
}
