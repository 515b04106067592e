// SPDX-License-Identifier: GPL-2.0
/*
 * A kernel that loads only the modules whose key it trusts, as under Secure Boot.
 */

#include <stdlib.h>

#include "doctor.h"
#include "lib/base/file.h"

/* These are from kernel/module/signing.c and security/lockdown/. None names the module. */
static const char *const refusals[] = {
	"Loading of module with unavailable key is rejected",
	"Loading of module with unsupported crypto is rejected",
	"Loading of unsigned module is rejected",
	"unsigned module loading is restricted",
};

/* DKMS signs with the first on Ubuntu, and with the second elsewhere. */
static const char *const keys[] = { "/var/lib/shim-signed/mok/MOK.der", "/var/lib/dkms/mok.pub" };

#define ENROL \
	"Enrol the key of DKMS: sudo mokutil --import %s\n" \
	"Reboot, choose 'Enroll MOK', and type the password that you gave."
#define SIGN \
	"Sign textlcd's modules with a key that the kernel trusts, or switch Secure\n" \
	"Boot off. --gpio, --i2c and --serial need no module."

static bool needs_signatures(void)
{
	const char *lockdown = file_line("/sys/kernel/security/lockdown");

	if (*lockdown && !strstr(lockdown, "[none]"))
		return true;
	return *file_line("/sys/module/module/parameters/sig_enforce") == 'Y';
}

static char *cure(void)
{
	for (size_t i = 0; i < ARRAY_SIZE(keys) && file_exists("/sys/firmware/efi"); i++)
		if (file_exists("%s", keys[i]))
			return format_string(ENROL, keys[i]);
	return format_string(SIGN);
}

void check_signature(void)
{
	const char *refusal = NULL;
	char *advice;

	if (file_exists("/sys/class/textlcd"))
		return;
	for (size_t i = 0; i < ARRAY_SIZE(refusals); i++)
		if (log_has(refusals[i]))
			refusal = refusals[i];

	advice = cure();
	if (refusal)
		finding(PROBLEM,
			"the module textlcd is not loaded, and the kernel refuses a signature\n"
			"It does so under Secure Boot, and said: %s\n%s", refusal, advice);
	else if (needs_signatures())
		finding(NOTE, "this kernel loads only signed modules, as under Secure Boot\n"
			"If 'sudo modprobe textlcd' fails, that is the likely cause.\n%s", advice);
	free(advice);
}
