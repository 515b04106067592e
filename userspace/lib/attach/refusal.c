// SPDX-License-Identifier: GPL-2.0
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "lib/base/message.h"
#include "refusal.h"

/* The kernel refuses a read that cannot take a whole record. */
#define RECORD_SIZE	8192

int refusal_listen(void)
{
	int log = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);

	lseek(log, 0, SEEK_END);
	return log;
}

/* A record reads "3,17,...;DRIVER DEVICE: error -EINVAL: WORDS". Return: the last such words. */
static char *last_words(int log, const char *driver)
{
	const char *start = format_string(";%s ", driver);
	char record[RECORD_SIZE], *words = NULL;
	ssize_t length;

	while ((length = read(log, record, sizeof(record) - 1)) > 0) {
		const char *error;

		record[length] = 0;
		record[strcspn(record, "\n")] = 0;
		error = strstr(strstr(record, start) ?: "", ": error -");
		error = error ? strstr(error + 1, ": ") : NULL;
		if (error)
			words = format_string("%s", error + strlen(": "));
	}
	return words;
}

char *refusal_explain(int log, const char *driver, const struct property *properties)
{
	char *cause = last_words(log, driver), *cure;

	if (!cause)
		return format_string("the driver %s refuses the display\n'dmesg' may say why.",
				     driver);

	for (const struct property *each = properties; each; each = each->next) {
		size_t length = strlen(each->name);

		if (each->parameter && !strncmp(cause, each->name, length) && cause[length] == ':')
			cause = format_string("%s%s", each->parameter, cause + length);
	}

	/* A cure that names another property is for a device tree. */
	cure = strstr(cause, "; ");
	if (cure && (strstr(cure, "textlcd,") || strstr(cure, "-gpios") || strstr(cure, "pwms")))
		*cure = 0;
	return cause;
}
