/* SPDX-License-Identifier: GPL-2.0 */
/* Commands, files, the kernel's log and time, for tests. */
#ifndef LIB_SYSTEM_H
#define LIB_SYSTEM_H

#include <linux/types.h>
#include <stdbool.h>
#include <stdnoreturn.h>
#include <sys/reboot.h>
#include <sys/types.h>

#define ATTRIBUTE(what)		__attribute__((what))
#define PRINTF(string, first)	ATTRIBUTE(format(printf, string, first))

/* The harness's 30 s are too few for an emulated kernel under KASAN on a busy host. */
#ifdef TEST_TIMEOUT_DEFAULT
#undef TEST_TIMEOUT_DEFAULT
#define TEST_TIMEOUT_DEFAULT	600
#endif

/* The exit statuses that the kselftest harness understands */
#define EXIT_FAIL	1
#define EXIT_SKIP	4

/* End the test, from any depth. */
PRINTF(2, 3) noreturn void end_test(int status, const char *format, ...);
#define fail_test(...)	end_test(EXIT_FAIL, __VA_ARGS__)
#define skip_test(...)	end_test(EXIT_SKIP, __VA_ARGS__)

/* Only a program that uses the harness has this. */
ATTRIBUTE(weak) void note_skip(const char *reason);
#ifdef TEST_HARNESS_MAIN
#include "skip.h"
#endif

/* A formatted string that lasts as long as the test. */
PRINTF(1, 2) char *text(const char *format, ...);
/* Whether @part is in @whole; prints both if not. */
bool contains(const char *whole, const char *part);

/**
 * struct outcome - what a command did
 * @status: its exit status, or 128 and the signal that ended it
 * @out: its standard output
 * @err: its standard error
 */
struct outcome {
	int status;
	char *out;
	char *err;
};

/* A command in the background. */
struct job {
	pid_t pid;
	int out;
	int err;
};

/* Runs a line of shell, with /dev/null as its input. */
PRINTF(1, 2) struct outcome run(const char *format, ...);
/* Whether it exits with 0; prints its output if not. */
PRINTF(1, 2) bool succeeds(const char *format, ...);
/* Begin the line with "exec" for a signal to reach the command and not the shell. */
PRINTF(1, 2) struct job job_start(const char *format, ...);
/* Sends it @signal, unless that is 0, and waits for it. */
struct outcome job_finish(struct job job, int signal);

/*
 * A model with MODEL_HOLDS_SHUTDOWN stalls this once the displays are down, which
 * gives time to look. It goes on when the guest has reported and wants to power
 * off anyway, so it is a program's last test. @how is RB_POWER_OFF or
 * RB_AUTOBOOT: after a halt, QEMU would not end.
 */
void begin_shutdown(int how);
#define begin_power_off()	begin_shutdown(RB_POWER_OFF)

/* Freezes the processes, suspends the devices, and resumes at once. Returns 0 or the errno. */
int suspend_devices(void);

/* A file's text without its last newline, or NULL with errno set. */
char *read_file(const char *path);
/* Writes @value in one call, creating the file if need be. Returns 0 or the errno. */
int write_file(const char *path, const char *value);

/* Whether the module is in the kernel, or could be put there. */
bool load_module(const char *name);

/* Forgets what the kernel has logged so far. */
void klog_mark(void);
/* The same, unless there is a mark already. Making a model does this. */
void klog_follow(void);
/* The number of lines that match an extended regular expression. */
int klog_count(const char *pattern);
/* Whether one does; prints the log if not. */
bool klog_has(const char *pattern);
void klog_print(void);

/* CLOCK_MONOTONIC, which is the models' clock too. */
__u64 now_ns(void);
void sleep_us(unsigned int us);
void sleep_ms(unsigned int ms);

/*
 * Whether the guest runs in real time, where sleeping costs and anything can be
 * late. There, the next two cut repetitions and stretch a limit on time.
 */
bool in_real_time(void);
unsigned int repetitions(unsigned int count);
unsigned int patience_ms(unsigned int ms);

/* A number below @limit. The sequence depends on the first *@seed alone. */
unsigned int random_below(__u64 *seed, unsigned int limit);

#endif /* LIB_SYSTEM_H */
