// SPDX-License-Identifier: GPL-2.0

#include <ctype.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "ask.h"
#include "lib/base/number.h"
#include "lib/base/stop.h"

#define ANSWER_SIZE	256

void say(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	message_print(stdout, "", format, args);
	va_end(args);
	fflush(stdout);
}

void ask_check_stop(void)
{
	if (stop_requested())
		fail("stopped; no file was changed");
}

/* This reads single bytes, as a buffer would hide an answer from poll(). EOF gives false. */
static bool read_line(char *line, size_t size)
{
	size_t length = 0;
	char c = 0;

	while (stop_poll(STDIN_FILENO, POLLIN, FOREVER) && read(STDIN_FILENO, &c, 1) == 1 &&
	       c != '\n')
		if (length < size - 1 && (length || !isspace((unsigned char)c)))
			line[length++] = c;
	while (length && isspace((unsigned char)line[length - 1]))
		length--;
	line[length] = 0;
	return length || c == '\n';
}

void ask_need_user(const struct request *request, const char *flag)
{
	if (request->yes)
		fail_usage("--yes needs --%s\nNothing is sent to a device that you have not named.",
			   flag);
}

const char *ask_line(const struct request *request, const char *flag, const char *question,
		     const char *fallback)
{
	char line[ANSWER_SIZE];
	bool answered;

	if (!fallback)
		ask_need_user(request, flag);
	if (request->yes)
		return fallback;

	printf(fallback ? "%s [%s] " : "%s ", question, fallback);
	fflush(stdout);
	answered = read_line(line, sizeof(line));
	if (!answered || !isatty(STDIN_FILENO))
		say("%s", line);
	ask_check_stop();
	if (!answered)
		fail("no answer; no file was changed\nTo run unattended, give --%s%s.", flag,
		     strcmp(flag, "yes") ? " and --yes" : "");
	return format_string("%s", *line ? line : fallback ?: "");
}

/* Return: @answer without the marks that people copy from a question, or end a sentence with. */
static const char *bare(const char *answer)
{
	static const char marks[] = "'\"()[].!";
	size_t length;

	answer += strspn(answer, marks);
	for (length = strlen(answer); length && strchr(marks, answer[length - 1]);)
		length--;
	return format_string("%.*s", (int)length, answer);
}

bool ask_yes(const struct request *request, const char *flag, const char *format, ...)
{
	char question[ANSWER_SIZE];
	unsigned int word;
	va_list args;

	va_start(args, format);
	vsnprintf(question, sizeof(question), format, args);
	va_end(args);

	while (!request->yes) {
		const char *prompt = format_string("%s (y/n)", question);
		const char *answer = ask_line(request, flag, prompt, NULL);

		if (!word_parse("", bare(answer), WORDS("n", "no", "nope"), &word))
			return false;
		if (!word_parse("", bare(answer), WORDS("y", "yes", "yeah", "yep", "ok"), &word))
			break;
		say("Type y for yes or n for no, and then Enter.");
	}
	return true;
}

/* Return: how many of @choices have @words, at their start or anywhere. @index gets one. */
static unsigned int count_fitting(const char *const *choices, const char *words, bool at_start,
				  unsigned int *index)
{
	unsigned int count = 0;

	for (unsigned int i = 0; *words && choices[i]; i++) {
		const char *found = strcasestr(choices[i], words);

		if (found && (!at_start || found == choices[i])) {
			*index = i;
			count++;
		}
	}
	return count;
}

unsigned int ask_choice(const struct request *request, const char *flag, const char *question,
			const char *const *choices, int fallback)
{
	const char *usual = fallback < 0 ? NULL : format_string("%d", fallback + 1);
	unsigned int count = 0, index = 0, fitting;
	long number;

	for (; choices[count]; count++)
		if (!request->yes)
			say("%s%4u  %s", count ? "" : "\n", count + 1, choices[count]);

	for (;;) {
		const char *answer = bare(ask_line(request, flag, question, usual));

		if (!number_parse("", answer, 1, count, &number))
			return number - 1;

		/* A wrong number must not choose the line that has it in a chip's name. */
		if (strlen(answer) <= 2 && !answer[strspn(answer, "0123456789")])
			answer = "";
		fitting = count_fitting(choices, answer, true, &index);
		if (!fitting && strlen(answer) > 1)
			fitting = count_fitting(choices, answer, false, &index);
		if (fitting == 1)
			return index;
		say("%sType the number of a line, from 1 to %u.",
		    fitting ? "That fits more than one line. " : "", count);
	}
}

/* The parsers' messages name the flag, which the user has not typed here. */
static const char *without_flag(const char *problem, const char *name)
{
	const char *flag = format_string("--%s", name), *found;

	while ((found = strstr(problem, flag)))
		problem = format_string("%.*sthe answer%s", (int)(found - problem), problem,
					found + strlen(flag));
	return problem;
}

void ask_into(const struct request *request, const char *flag, const char *question,
	      const char *fallback, struct spec *spec,
	      const char *(*take)(struct spec *spec, const char *text))
{
	for (;;) {
		struct spec answered = *spec;
		const char *problem = take(&answered, ask_line(request, flag, question, fallback));

		if (!problem) {
			*spec = answered;
			return;
		}
		if (request->yes)
			fail_usage("%s", problem);
		warning("%s", without_flag(problem, flag));
	}
}
