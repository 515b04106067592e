/* SPDX-License-Identifier: GPL-2.0 */
/* Calls code that may end the program, and keeps its exit status and its messages. */
#ifndef LCDCTL_ATTEMPT_H
#define LCDCTL_ATTEMPT_H

#include <setjmp.h>
#include <stdbool.h>

#include "lcdctl/cli/fail.h"

/**
 * struct attempt - how the last ATTEMPT() went
 * @status: what the code gave to exit(), or 0 if it returned
 * @messages: what it wrote to standard error
 * @way_back: where exit() jumps to
 * @is_lcdctl: this process is no test but a whole command, and may end with any status
 */
struct attempt {
	int status;
	char messages[4096];
	jmp_buf way_back;
	bool is_lcdctl;
};

extern struct attempt attempt;

void attempt_begin(void);
void attempt_end(void);

#define ATTEMPT(call) do {			\
	attempt_begin();			\
	if (!setjmp(attempt.way_back))		\
		(call);				\
	attempt_end();				\
} while (0)

/* These judge the last ATTEMPT(). If the answer is no, they print what happened. */
bool was_silent(void);
bool warned(const char *message);
bool refused(int status, const char *message);

#endif /* LCDCTL_ATTEMPT_H */
