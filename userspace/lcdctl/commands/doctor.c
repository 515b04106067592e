// SPDX-License-Identifier: GPL-2.0

#include <fcntl.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "command.h"
#include "display/display.h"
#include "display/port.h"
#include "doctor/doctor.h"
#include "sysfs.h"

#define HEADER_UART	"/dev/serial0"

static unsigned int problems;

void finding(enum verdict verdict, const char *format, ...)
{
	static const char *const prefixes[] = { "ok       ", "note     ", "PROBLEM  " };
	va_list args;

	problems += verdict == PROBLEM;
	va_start(args, format);
	message_print(stdout, prefixes[verdict], format, args);
	va_end(args);
}

static bool check_access(const char *path)
{
	char *problem;

	if (!faccessat(AT_FDCWD, path, R_OK | W_OK, AT_EACCESS))
		return true;
	problem = explain_open(path, errno);
	finding(PROBLEM, "%s", problem);
	free(problem);
	return false;
}

static void check_port(const char *path, enum verdict if_console)
{
	struct stat st;

	if (!stat(path, &st) && port_is_console(st.st_rdev))
		finding(if_console, "%s is the kernel's console, so no display can use it\n%s",
			path, PORT_CONSOLE_CURE);
	else if (if_console == NOTE || check_access(path))
		finding(FINE, "%s is not the console", path);
}

/* A UART with a display below it in the device tree has no tty, but may still be a console. */
static void check_serdev_console(void)
{
	char consoles[256], *rest = consoles, *name;

	sysfs_read(consoles, sizeof(consoles), "/sys/class/tty/console/active");
	while ((name = strsep(&rest, "\n ")))
		if (!strncmp(name, "tty", 3) && !sysfs_exists("/sys/class/tty/%s", name))
			finding(PROBLEM, "the display's UART %s is also the kernel's console\n%s",
				name, PORT_CONSOLE_CURE);
}

static u32 peek(int fd, unsigned int request, u32 fallback)
{
	ioctl(fd, request, &fallback);
	return fallback;
}

static void check_settings(const char *path, unsigned int index)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC);
	struct textlcd_info info;

	if (ioctl(fd, TEXTLCD_IOC_GET_INFO, &info)) {
		finding(PROBLEM, "%s is not this display's node\n%s", path,
			"Another driver, such as imon or usblcd, has the name: unload it.");
		close(fd);
		return;
	}

	finding(FINE, "%s is a %ux%u %s on %s, and you may use it", path, info.cols, info.rows,
		info.model, info.port);
	if (!peek(fd, TEXTLCD_IOC_GET_DISPLAY, 1))
		finding(PROBLEM, "%s is switched off\nRun: lcdctl -d %u display on", path, index);
	if (!peek(fd, TEXTLCD_IOC_GET_BACKLIGHT, 1))
		finding(NOTE, "%s has its backlight off\nRun: lcdctl -d %u backlight on",
			path, index);
	if (peek(fd, TEXTLCD_IOC_GET_CONTRAST, INT_MAX) < info.max_contrast / 4)
		finding(PROBLEM, "%s has very little contrast\nRun: lcdctl -d %u contrast 80%%",
			path, index);
	if (!strcmp(info.bus, "serdev"))
		check_serdev_console();
	close(fd);
}

static void check_display(unsigned int index)
{
	long errors = atol(sysfs_line("/sys/kernel/debug/textlcd/lcd%u/bus_errors", index));
	char *path = format_string("/dev/lcd%u", index);

	if (check_access(path))
		check_settings(path, index);
	if (errors)
		finding(NOTE, "%s has had bus errors: %ld\n%s", path, errors,
			"Check the cable and the supply; 'dmesg' has the details.");
	free(path);
}

static void check_kernel_mode(void)
{
	bool installed = check_module(), described = check_descriptions();
	unsigned int *numbers;
	size_t count = sysfs_displays(&numbers);

	if (!count && !described && installed)
		check_boot_config();
	for (size_t i = 0; i < count; i++)
		check_display(numbers[i]);
	free(numbers);
}

static void run_doctor(int argc, char **argv)
{
	const char *port = argc ? argv[0] : opt_serial.value;

	if (opt_gpio.value)
		check_wiring(opt_gpio.value);
	else if (!opt_serial.value)
		check_kernel_mode();

	if (port)
		check_port(port, PROBLEM);
	else if (!opt_gpio.value && !access(HEADER_UART, F_OK))
		check_port(HEADER_UART, NOTE);

	if (!problems)
		puts("\nNo problem found. If the glass is wrong all the same, run 'lcdctl test'.");
	fflush(stdout);
	if (problems)
		fail("%u %s found", problems, problems == 1 ? "problem" : "problems");
}

const struct command doctor_command = {
	.name = "doctor",
	.arguments = "[TTY]",
	.summary = "Find out why there is no display, or why it is blank",
	.details = "It changes nothing. With TTY it checks that port too; with --gpio or\n"
		   "--serial, only those lines or that port. Under sudo it reads the log.",
	.example = "lcdctl doctor",
	.max_args = 1,
	.run = run_doctor,
};
