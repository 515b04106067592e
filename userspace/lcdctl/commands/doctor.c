// SPDX-License-Identifier: GPL-2.0

#include "command.h"
#include "lcdctl/doctor/doctor.h"
#include "lcdctl/cli/flags.h"
#include "lib/base/file.h"
#include "lib/display/sysfs.h"

static void explain_no_display(void)
{
	finding(PROBLEM, "no display is set up or attached\n"
		"'sudo lcdctl setup' finds the display, and has it attached at every boot.\n"
		"Until the reboot, there is also: sudo lcdctl attach --i2c BUS:ADDRESS\n"
		"In place of --i2c, that takes --gpio PINS, or a serial module's TTY.");
}

static void check_kernel_mode(void)
{
	bool installed = check_module(), lacking;
	unsigned int described, recorded, *numbers;
	size_t count = node_list(&numbers);

	if (installed)
		check_signature();
	described = check_descriptions();
	recorded = check_recorded();
	lacking = installed && !count && !described && !recorded;
	if (installed && !count && (recorded || !machine_is_pi()))
		check_attach_module();
	if (machine_is_pi())
		check_boot_config(described, lacking);
	else if (lacking)
		explain_no_display();
	for (size_t i = 0; i < count; i++)
		check_display(numbers[i]);
	check_plain_files();
	if (count) {
		check_log_access();
		check_lcdd();
	}
	check_old_scripts();
	check_usb_adapters(count ? NOTE : PROBLEM);
	free(numbers);
}

static void run_doctor(int argc, char **argv)
{
	const char *port = argc ? argv[0] : opt_serial.value;
	bool direct = opt_gpio.value || opt_i2c.value || opt_serial.value;
	const char *problem = NULL;
	unsigned int problems;
	struct spec spec;

	if (opt_gpio.value) {
		check_usage(spec_from_gpio_flag(&spec));
		check_problem(check_wiring(&spec));
	}
	if (opt_i2c.value) {
		check_usage(spec_from_i2c_flag(&spec));
		check_problem(check_address(&spec));
	}
	if (!direct)
		check_kernel_mode();

	if (port)
		problem = check_port(port);
	else if (!direct && machine_is_pi())
		check_header_port();
	fflush(stdout);
	check_problem(problem);

	problems = finding_problems();
	if (!problems)
		printf("\nNo problem found. If the display is blank or garbled all the same, run\n"
		       "'lcdctl test wires' and then 'lcdctl test'%s.\n",
		       direct ? ", with the same options" : "");
	fflush(stdout);
	if (problems)
		fail("%u %s found", problems, problems == 1 ? "problem" : "problems");
}

const struct command doctor_command = {
	.name = "doctor",
	.arguments = "[TTY]",
	.summary = "Find out why there is no display, or why it is blank",
	.details = "It changes nothing. With TTY it checks that port too; with --gpio, --i2c\n"
		   "or --serial, only that one. Under sudo it reads the log.",
	.example = "lcdctl doctor",
	.max_args = 1,
	.run = run_doctor,
};
