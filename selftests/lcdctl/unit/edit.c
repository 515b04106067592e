// SPDX-License-Identifier: GPL-2.0
/*
 * A user edits config.txt at random places, between runs of setup and --undo. Each of the user's
 * lines has a number of its own, by which a small reader of this test's follows it.
 */

#include "lib/spec/parse.h"
#include "lib/unit.h"
#include "pi/boot.h"
#include "pi/editor/configured.h"
#include "pi/editor/edit.h"

#define SEEDS		600
#define STEPS		6
#define FIRST_NUMBER	7000
#define MAX_EDITS	(4 * STEPS)
#define STOCK		"dtoverlay=hd44780-i2c-lcd"
#define FRESH		"dtparam=audio=on\ndtoverlay=vc4-kms-v3d\n[pi5]\notg_mode=1\n\n[all]\n"

static const char *const edits[] = {
	"dtoverlay=mine%u", "dtparam=mine%u=1", "mine%u=1", "# mine%u", "[pi5] # %u", "[pi4] # %u",
	"[all] # %u", "dtparam=bl_timeout_ms=%u", "dtparam=exec_us=%u", "dtparam=addr=0x3f # %u",
	"dtparam=clear_us=%1$u,mine%1$u=1", STOCK " # %u", "enable_uart=1 # %u",
};

/**
 * struct run - a run of setup
 * @overlay: that of the display, or NULL for --undo
 * @label: its label; for --undo, NULL means all
 * @keys: as in --i2c
 * @size: as in --size
 * @address: where it is on I2C, or 0
 */
static const struct run {
	const char *overlay;
	const char *label;
	const char *keys;
	const char *size;
	u8 address;
} runs[] = {
	{ "textlcd-pcf8574", "", NULL, "16x2", 0x27 },
	{ "textlcd-pcf8574", "", "bl_active_low", "20x4", 0x27 },
	{ "textlcd-pcf8574", "", "d4=0,d5=1,d6=2,d7=3,rs=6,e=4,bl=7", "16x2", 0x27 },
	{ "textlcd-pcf8574", "a", NULL, "16x2", 0x26 },
	{ "textlcd-nhd-0220d3z-uart", "", NULL, "20x2" },
	{},
	{ NULL, "a" },
};

/* The overlays are the real ones. The files that setup edits exist only in its memory. */
const char *boot_directory(void)
{
	return BUILD;
}

const char *boot_unmounted(void)
{
	return NULL;
}

/* The board is a Pi 4, whatever this machine is. */
enum applies filters_judge(const struct filters *filters, const char **deciding)
{
	*deciding = filters->names[FILTER_MODEL];
	return !*deciding || !strcmp(*deciding, "pi4") ? APPLIES : APPLIES_NOT;
}

void filters_add(struct filters *filters, const char *name)
{
	filters->names[FILTER_MODEL] = strcmp(name, "all") ? name : NULL;
}

static void say_nothing(const char *format, ...)
{
}

static void perform(const struct run *run)
{
	struct config_edit edit = { edit_read(), run->label, .say = say_nothing };
	struct spec spec, previous;

	if (!run->overlay) {
		check_problem(edit_remove(&edit, &(struct units){}));
		return;
	}

	spec = spec_of(catalogue_by_overlay(run->overlay));
	check_problem(spec_parse_keys(&spec, run->keys));
	check_problem(spec_parse_size(&spec, run->size));
	spec.values[SET_LABEL].text = *run->label ? run->label : NULL;
	if (run->address)
		spec_set(&spec, SET_ADDRESS, run->address);
	previous = configured_find(&edit.config, &spec);
	if (configured_is_like(&previous, &spec))
		spec = configured_inherit(&edit.config, spec, &previous);

	edit.spec = &spec;
	check_problem(edit_remove(&edit, &(struct units){}));
	check_problem(edit_add(&edit, NULL, &(struct overlay){}));
}

/**
 * struct meaning - what a Pi 4's firmware makes of one of the user's lines
 * @live: the line with that number, or NULL if it is commented out
 * @section: the filter that it is under
 * @overlay: the line of the overlay that gets its parameters, or ""
 */
struct meaning {
	const char *live;
	const char *section;
	const char *overlay;
};

static bool starts(const char *line, const char *start)
{
	return !strncmp(line, start, strlen(start));
}

/* Of a line with parameters for both the display and the board, it follows the second kind. */
static struct meaning meaning_of(const char *config, const char *typed)
{
	const char *mixed = strstr(typed, ",mine");
	const char *section = "[all]", *for_pi4 = "", *for_pi5 = NULL, *line;
	char *rest = format_string("%s", config);

	while ((line = strsep(&rest, "\n"))) {
		bool pi5 = !strcmp(section, "[pi5]");
		const char *overlay = pi5 && for_pi5 ? for_pi5 : for_pi4;

		if (*line != '#' && (mixed ? !!strstr(line, mixed + 1) : !strcmp(line, typed)))
			return (struct meaning){ line, section, overlay };
		if (*line == '[')
			section = format_string("%.5s", line);
		if (starts(line, "dtoverlay=") && pi5)
			for_pi5 = line;
		if (starts(line, "dtoverlay=") && !pi5) {
			for_pi4 = line;
			for_pi5 = NULL;
		}
	}
	return (struct meaning){};
}

static bool is_display(const char *overlay)
{
	return starts(overlay, "dtoverlay=textlcd") || starts(overlay, STOCK);
}

static bool is_nobody(const char *overlay)
{
	return !*overlay || !strcmp(overlay, "dtoverlay=");
}

/* Return: what has become of the user's line that must not have, or NULL. */
static const char *judge(const char *typed, const char *before, const char *after)
{
	struct meaning was = meaning_of(before, typed), is = meaning_of(after, typed);
	bool parameters = starts(typed, "dtparam="), others = parameters && strstr(typed, "mine");

	if (!strstr(after, format_string("%s\n", typed)))
		return "it is lost";
	if (!was.live)
		return parameters && is.live && !is_display(is.overlay) ? "it has strayed" : NULL;
	if (!is.live && parameters && !others)
		return is_display(was.overlay) || is_nobody(was.overlay) ? NULL : "it is put aside";
	if (!is.live)
		return starts(typed, STOCK) ? NULL : "it is switched off";
	if (*typed != '[' && strcmp(was.section, is.section) && !(parameters && !others))
		return "it is under another filter";
	if (!parameters || !strcmp(was.overlay, is.overlay))
		return NULL;

	/* No display has the parameters called "mine", so those go to the board all the same. */
	if (!is_display(was.overlay) && !is_nobody(was.overlay))
		return "it has left its overlay";
	return is_display(is.overlay) || is_nobody(is.overlay) ? NULL : "it has another overlay";
}

static const char *read_config(void)
{
	return changes_get(boot_config_path());
}

/* The edits go near the end, where setup's lines are. */
static void insert(const char *line, u64 *seed)
{
	const char *config = read_config(), *place = strchr(config, 0);

	for (int up = pick(seed, 9); up && place > config; up--)
		for (place--; place > config && place[-1] != '\n'; place--)
			;
	changes_put(boot_config_path(),
		    format_string("%.*s%s\n%s", (int)(place - config), config, line, place));
}

static const char *judge_display(const struct run *run, const char *after)
{
	if (!run->overlay && !run->label && strstr(after, "\ndtoverlay=textlcd"))
		return "a display is left";

	for (const char *at = after; (at = strstr(at + 1, "\ndtparam=addr=0x3f # "));) {
		struct meaning stale = meaning_of(after, strndup(at + 1, strcspn(at + 1, "\n")));

		if (run->address && strcmp(stale.section, "[pi5]") &&
		    starts(stale.overlay, "dtoverlay=textlcd") &&
		    strstr(stale.overlay, format_string("addr=0x%02x", run->address)))
			return "a stale address wins";
	}
	return NULL;
}

static bool survives(unsigned int first_seed)
{
	const char *typed[MAX_EDITS], *problem = NULL, *before, *after;
	unsigned int count = 0;
	const struct run *run;
	u64 seed = first_seed;

	changes_put(boot_config_path(), FRESH);
	for (int step = 0; step < STEPS && !problem; step++) {
		for (int n = pick(&seed, MAX_EDITS / STEPS + 1); n; n--, count++) {
			typed[count] = format_string(edits[pick(&seed, ARRAY_SIZE(edits))],
						     FIRST_NUMBER + count);
			insert(typed[count], &seed);
		}

		run = &runs[pick(&seed, ARRAY_SIZE(runs))];
		before = read_config();
		perform(run);
		after = read_config();
		problem = judge_display(run, after);
		for (unsigned int i = 0; i < count && !problem; i++) {
			problem = judge(typed[i], before, after);
			problem = problem ? format_string("%s: %s", typed[i], problem) : NULL;
		}
	}
	if (problem)
		fprintf(stderr, "# Seed %u, run %d: %s\n# from:\n%s# to:\n%s", first_seed,
			(int)(run - runs), problem, before, after);
	return !problem;
}

TEST(no_line_is_lost_or_changes_its_meaning)
{
	unsigned int passed = 0;

	while (passed < SEEDS && survives(passed + 1))
		passed++;
	EXPECT_EQ(SEEDS, passed);
}

TEST(the_same_answers_give_the_same_file_and_undo_gives_the_first)
{
	for (const struct run *run = runs; run->overlay; run++) {
		const char *once;

		changes_put(boot_config_path(), FRESH);
		perform(run);
		once = read_config();
		EXPECT_TRUE(contains(once, run->overlay));
		perform(run);
		EXPECT_STREQ(once, read_config());
		perform(&(struct run){});
		EXPECT_STREQ(FRESH, read_config());
	}
}

TEST_HARNESS_MAIN
