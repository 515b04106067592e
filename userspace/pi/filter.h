/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The filters of config.txt, such as [pi4]: which lines this board's firmware obeys.
 */
#ifndef LCDCTL_FILTER_H
#define LCDCTL_FILTER_H

/* APPLIES_PERHAPS is for a filter that lcdctl cannot judge, such as a pin's level at boot. */
enum applies { APPLIES_NOT, APPLIES_PERHAPS, APPLIES };

enum filter_kind { FILTER_MODEL, FILTER_SERIAL, FILTER_NONE, FILTER_OTHER, FILTER_KINDS };

/**
 * struct filters - the filters in force; a new filter replaces the last one of its kind
 * @names: for each kind, the filter without its brackets, or NULL
 */
struct filters {
	const char *names[FILTER_KINDS];
};

/* @name must outlast @filters. */
void filters_add(struct filters *filters, const char *name);

/* @deciding gets the filter that gives the answer, or NULL if none is in force. */
enum applies filters_judge(const struct filters *filters, const char **deciding);

#endif /* LCDCTL_FILTER_H */
