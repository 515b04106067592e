// SPDX-License-Identifier: GPL-2.0

#include <time.h>
#include <unistd.h>

#include "lib/base/file.h"
#include "sources.h"

int answer_number(struct reading *reading, double number)
{
	return snprintf(reading->text, sizeof(reading->text), "%f", number);
}

int answer_percent(struct reading *reading, double part, double whole)
{
	return whole > 0 ? answer_number(reading, clamp(100 * part / whole, 0.0, 100.0)) : -ENODATA;
}

static int answer_time(struct reading *reading, const char *format)
{
	struct timespec now;
	struct tm local;

	/* time() would be up to a tick behind. The time zone may have changed, too. */
	clock_gettime(CLOCK_REALTIME, &now);
	tzset();
	if (!localtime_r(&now.tv_sec, &local))
		return -errno;
	return strftime(reading->text, sizeof(reading->text), reading->argument ?: format, &local);
}

static bool first_number(const char *path, double *number)
{
	return sscanf(file_line("%s", path), "%lf", number) == 1;
}

static int read_hostname(struct reading *reading)
{
	if (gethostname(reading->text, sizeof(reading->text)))
		return -errno;
	return strlen(reading->text);
}

static int read_time(struct reading *reading)
{
	return answer_time(reading, "%H:%M");
}

static int read_date(struct reading *reading)
{
	return answer_time(reading, "%F");
}

static int read_uptime(struct reading *reading)
{
	unsigned int minutes, hours;
	double seconds;

	if (!first_number("/proc/uptime", &seconds))
		return -ENODATA;

	minutes = seconds / 60;
	hours = minutes / 60;
	if (hours >= 24)
		return sprintf(reading->text, "%ud %uh", hours / 24, hours % 24);
	return sprintf(reading->text, "%uh %um", hours, minutes % 60);
}

static int read_load(struct reading *reading)
{
	double load;

	return first_number("/proc/loadavg", &load) ? answer_number(reading, load) : -ENODATA;
}

static int read_temperature(struct reading *reading)
{
	double millidegrees;

	if (!first_number("/sys/class/thermal/thermal_zone0/temp", &millidegrees))
		return -ENODATA;
	return answer_number(reading, millidegrees / 1000);
}

static int read_cpu(struct reading *reading)
{
	u64 user, nice, system, idle, iowait, irq, softirq, steal;
	double busy = reading->busy, all = reading->all;

	if (sscanf(file_line("/proc/stat"), "cpu %llu %llu %llu %llu %llu %llu %llu %llu", &user,
		   &nice, &system, &idle, &iowait, &irq, &softirq, &steal) != 8)
		return -ENODATA;

	reading->busy = user + nice + system + irq + softirq + steal;
	reading->all = reading->busy + idle + iowait;
	if (!all)
		return -EINPROGRESS;
	return answer_percent(reading, reading->busy - busy, reading->all - all);
}

static int read_memory(struct reading *reading)
{
	double total, available;
	char table[256];

	file_read(table, sizeof(table), "/proc/meminfo");
	if (sscanf(table, "MemTotal: %lf kB MemFree: %*f kB MemAvailable: %lf", &total,
		   &available) != 2)
		return -ENODATA;
	return answer_percent(reading, total - available, total);
}

/* The shell takes the child's place, and answers on its standard output. */
static int read_command(struct reading *reading)
{
	execl("/bin/sh", "sh", "-c", reading->argument, NULL);
	return -errno;
}

#define SOURCE_OWN	(SOURCE_TEXT | SOURCE_NUMBER | SOURCE_MUST_TAKE | SOURCE_SLOW)
#define SOURCE_SPACE	(SOURCE_NUMBER | SOURCE_MAY_TAKE | SOURCE_SLOW | SOURCE_DISK)
#define SOURCE_RATE	(SOURCE_NUMBER | SOURCE_MAY_TAKE | SOURCE_BYTES)

const struct source sources[] = {
	{ "hostname", read_hostname, SOURCE_TEXT, 2, NO_NUMBER },
	{ "ip", read_address, SOURCE_TEXT | SOURCE_MAY_TAKE, 2, "No IP" },
	{ "time", read_time, SOURCE_TEXT | SOURCE_MAY_TAKE, 1, NO_NUMBER },
	{ "date", read_date, SOURCE_TEXT | SOURCE_MAY_TAKE, 1, NO_NUMBER },
	{ "uptime", read_uptime, SOURCE_TEXT, 2, NO_NUMBER },
	{ "load", read_load, SOURCE_NUMBER, 2, NO_NUMBER, 2 },
	{ "temp", read_temperature, SOURCE_NUMBER, 2, NO_NUMBER, 0, "°C" },
	{ "cpu", read_cpu, SOURCE_NUMBER, 2, NO_NUMBER, 0, "%" },
	{ "mem", read_memory, SOURCE_NUMBER, 2, NO_NUMBER, 0, "%" },
	{ "disk", read_disk, SOURCE_SPACE, 10, NO_NUMBER, 0, "%" },
	{ "free", read_free, SOURCE_SPACE | SOURCE_BYTES, 10, NO_NUMBER },
	{ "rx", read_received, SOURCE_RATE, 2, NO_NUMBER },
	{ "tx", read_sent, SOURCE_RATE, 2, NO_NUMBER },
	{ "file", read_file, SOURCE_OWN | SOURCE_LINES | SOURCE_FILE, 1, "missing" },
	{ "command", read_command, SOURCE_OWN | SOURCE_LINES | SOURCE_PROGRAM, 10, "failed" },
	{}
};
