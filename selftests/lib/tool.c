// SPDX-License-Identifier: GPL-2.0

#include <stdio.h>
#include <string.h>

#include "tool.h"

static void comment(const char *lines)
{
	while (*lines) {
		int length = strcspn(lines, "\n");

		printf("#   %.*s\n", length, lines);
		lines += length + !!lines[length];
	}
}

static bool judge(bool right, const char *line, const struct outcome *outcome)
{
	if (!right) {
		printf("# %s: exit status %d\n", line, outcome->status);
		comment(outcome->out);
		comment(outcome->err);
		fflush(stdout);
	}
	return right;
}

static bool is_quiet(const struct outcome *outcome)
{
	return !outcome->status && !*outcome->err;
}

bool works(const char *line)
{
	struct outcome outcome = run("%s", line);

	return judge(is_quiet(&outcome), line, &outcome);
}

bool prints(const char *line, const char *output)
{
	struct outcome outcome = run("%s", line);

	return judge(is_quiet(&outcome) && !strcmp(outcome.out, output), line, &outcome);
}

bool draws(struct lcd *lcd, const char *line, const char *rows)
{
	return works(line) && lcd_shows(lcd, rows);
}

bool warns(const char *line, const char *message)
{
	struct outcome outcome = run("%s", line);

	return judge(!outcome.status && strstr(outcome.err, message), line, &outcome);
}

bool refuses(struct lcd *lcd, const char *line, int status, const char *message)
{
	struct model_glass before = lcd_glass(lcd), after;
	struct outcome outcome = run("%s", line);

	after = lcd_glass(lcd);
	if (!glass_equal(&before, &after)) {
		glass_print(lcd, &after);
		return judge(false, line, &outcome);
	}
	return judge(outcome.status == status && strstr(outcome.err, message), line, &outcome);
}

bool stops_cleanly(struct job job, int signal)
{
	struct outcome outcome = job_finish(job, signal);

	return judge(is_quiet(&outcome), strsignal(signal), &outcome);
}

char *gpio_options(const struct lcd *lcd)
{
	const struct model_config *model = &lcd->info.config;

	return text("--gpio chip=lcdmodel.%u,rs=8,e=10,d4=4,d5=5,d6=6,d7=7%s%s%s%s --size %ux%u",
		    lcd->info.slot, model->bits == 8 ? ",d0=0,d1=1,d2=2,d3=3" : "",
		    model->chips == 2 ? ",e2=11" : "", model->flags & MODEL_RW_WIRED ? ",rw=9" : "",
		    model->flags & MODEL_LED_GPIO ? ",bl=12" : "", model->cols, model->rows);
}
