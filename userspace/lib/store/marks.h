/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The comments by which setup finds its own work in a file. All start with "# lcdctl setup: ",
 * or with "# lcdctl setup LABEL: " for a display that has a label. Users have them in their
 * files, so later versions must still read them.
 */
#ifndef LCDCTL_MARKS_H
#define LCDCTL_MARKS_H

/* These two enclose the lines that were added. */
#define MARK_BEGIN	"begin"
#define MARK_END	"end"
/* These name a service that was enabled, and a word that was taken out of cmdline.txt. */
#define MARK_ENABLED	"enabled: "
#define MARK_CONSOLE	"console: "
/* This comments out a line for the same pins or port until --undo. */
#define MARK_OFF	"off: "
/* This stands above a lone "dtoverlay=" that was added when an overlay was commented out. */
#define MARK_NEXT	"next"
/* This comments out a user's dtparam line for as long as no display suits that line. */
#define MARK_KEPT	"kept: "

/* Return: a line of that @kind, with its newline. @label is "" for a display without one. */
char *mark_line(const char *label, const char *kind, const char *value);

/* Return: what follows @kind if @line is such a mark, or else NULL. A NULL @label fits all. */
const char *mark_value(const char *line, const char *label, const char *kind);

/* Return: the label of a line that is a mark. */
char *mark_label(const char *line);

/* These return the problem with a block that has no end, or that has two displays. */
char *mark_explain_no_end(const char *path, const char *begin);
char *mark_explain_two_displays(const char *path, unsigned int first, unsigned int second);

#endif /* LCDCTL_MARKS_H */
