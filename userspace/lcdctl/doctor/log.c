// SPDX-License-Identifier: GPL-2.0
/*
 * What the driver has said in the kernel's log.
 */

#include <stdlib.h>
#include <string.h>
#include <sys/klog.h>

#include "doctor.h"

#define KLOG_READ_ALL	3
#define KLOG_SIZE	10

#define WARNING_LEVEL	"<4>"
#define INFO_LEVEL	"<6>"
/* These words are in the only warning that comes before a display is announced. */
#define RATE_WARNING	"50 kHz"
#define WARNED		"the kernel has warned of /dev/lcd%u:\n%s\n"

/* Return: the whole log, or NULL if this user may not read it. It is read once. */
static const char *read_log(void)
{
	static char *log;
	int size;

	if (log)
		return log;
	size = klogctl(KLOG_SIZE, NULL, 0);
	if (size <= 0)
		return NULL;
	log = allocate(size + 1);
	klogctl(KLOG_READ_ALL, log, size);
	return log;
}

/* Return: what follows "@source: " in @line, or NULL if that line is from another device. */
static const char *message_from(const char *line, const char *source)
{
	const char *found = strstr(line, source);

	if (!found || strncmp(found + strlen(source), ": ", 2))
		return NULL;
	return found + strlen(source) + 2;
}

static bool has_level(const char *line, const char *level)
{
	return !strncmp(line, level, strlen(level));
}

char *log_last_words(const char *source)
{
	char *log = format_string("%s", read_log() ?: ""), *rest = log, *words;
	const char *line, *last = NULL;

	/* The driver core's summary of a failed probe gives no reason. */
	while ((line = strsep(&rest, "\n")))
		if (!strstr(line, "probe with driver"))
			last = message_from(line, source) ?: last;
	words = last ? format_string("%s", last) : NULL;
	free(log);
	return words;
}

bool log_has(const char *words)
{
	return strstr(read_log() ?: "", words);
}

/* An earlier display may have had the same names, so each announcement starts afresh. */
void check_log(unsigned int index, const char *device, bool rate_is_known)
{
	const char *line, *early = NULL, *rate = NULL, *latest = NULL;
	char *log = format_string("%s", read_log() ?: ""), *rest = log;
	char *display = format_string("textlcd lcd%u", index);

	while ((line = strsep(&rest, "\n"))) {
		const char *own = message_from(line, display);
		const char *message = own ?: message_from(line, device);

		if (own && has_level(line, INFO_LEVEL)) {
			rate = early;
			latest = NULL;
			early = NULL;
		} else if (message && has_level(line, WARNING_LEVEL)) {
			if (strstr(message, RATE_WARNING))
				early = message;
			else
				latest = message;
		}
	}
	if (rate && !rate_is_known)
		finding(PROBLEM, WARNED "%s", index, rate, rate_cure());
	/* The driver gets over the other faults by itself, and does not say when it has. */
	if (latest)
		finding(NOTE, WARNED "That may have passed. A reboot clears the warning.", index,
			latest);
	free(display);
	free(log);
}

void check_log_access(void)
{
	if (!read_log())
		finding(NOTE, "the kernel's log was not read, and may have a warning\n%s",
			"'sudo lcdctl doctor' reads it.");
}
