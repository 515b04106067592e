// SPDX-License-Identifier: GPL-2.0
/*
 * Whether the display works as it is described. A backpack's wiring is found by reading. Only if
 * its R/W is at ground does setup try each wiring in turn, and ask.
 */

#include "chip-probe.h"
#include "lcdctl/test/pinout.h"
#include "lib/spec/parse.h"
#include "samples.h"
#include "try.h"

#define MEND_IT		"Switch the power off, mend that, and run setup again."
#define HAS_NO_RW	"Its wiring has no R/W, so the display cannot be read."

/**
 * struct candidates - the ways in which the backpack may be wired, the likeliest first
 * @count: how many there are
 * @specs: the display with each
 * @wirings: its pins
 * @names: what to call it
 */
struct candidates {
	size_t count;
	struct spec specs[MAX_NAMES];
	struct textlcd_wiring wirings[MAX_NAMES];
	const char *names[MAX_NAMES];
};

static struct textlcd_wiring wiring_of(const struct spec *spec)
{
	struct textlcd_wiring wiring;

	check_usage(spec_wiring(spec, &wiring));
	return wiring;
}

static bool has_rw(const struct spec *spec)
{
	return wiring_of(spec).pins[TEXTLCD_SIGNAL_RW];
}

const char *silence_cure(const struct spec *spec)
{
	return format_string("check the solder at %s",
			     pinout_group(PINOUT_TO_ANSWER, spec_has(spec, SET_E2)));
}

static void add_candidate(struct candidates *all, const struct spec *spec, const char *name)
{
	struct textlcd_wiring wiring = wiring_of(spec);
	size_t i = 0;

	while (i < all->count && memcmp(all->wirings[i].pins, wiring.pins, sizeof(wiring.pins)))
		i++;
	if (i == MAX_NAMES || (i < all->count && all->names[i]))
		return;

	all->names[i] = name;
	if (i < all->count)
		return;
	all->specs[i] = *spec;
	all->wirings[all->count++] = wiring;
}

/* With @to_read, this lists only wirings with R/W. None of the catalogue's is for a 40x4. */
static void list_candidates(struct spec spec, bool is_open, bool to_read, struct candidates *all)
{
	const struct variant *each = entry_variants(spec.entry);

	all->count = 0;
	if (!to_read || has_rw(&spec))
		add_candidate(all, &spec, NULL);
	if (!is_open || spec_has(&spec, SET_E2))
		return;
	for (; each->what; each++)
		if (!spec_parse_keys(&spec, each->keys) && (!to_read || has_rw(&spec)))
			add_candidate(all, &spec, each->what);
}

static void set_light_inverted(struct spec *spec, bool inverted)
{
	if (inverted)
		spec_set(spec, SET_BL_ACTIVE_LOW, 1);
	else
		spec_unset(spec, SET_BL_ACTIVE_LOW);
}

/*
 * An NPN transistor holds its pin low. A pin that reads high may switch the light either way,
 * and it is still high when the user is asked.
 */
static void take_light(struct trial *trial)
{
	if (trial->light_is_sure)
		set_light_inverted(&trial->spec, false);
	else if (!trial->request->yes)
		set_light_inverted(&trial->spec,
				   !ask_yes(trial->request, "yes", "Is the display's light on?"));
	else
		say("Reading cannot tell how its light is switched. If that stays off, run setup\n"
		    "without --yes.");
}

/* Return: whether a controller answers behind the backpack. If so, the spec has its wiring. */
static bool read_wiring(struct trial *trial)
{
	struct candidates all;
	int found;

	list_candidates(trial->spec, trial->found->wiring_is_open, true, &all);
	if (!all.count)
		return false;
	found = probe_find_wiring(all.wirings, all.count, &trial->light_is_sure);
	if (found < 0)
		return false;

	probe_accept();
	trial->answers = true;
	trial->spec = all.specs[found];
	say("A display answers there, with %s.", all.names[found] ?: "the wiring that was given");
	if (trial->found->wiring_is_open && all.wirings[found].pins[TEXTLCD_SIGNAL_LIGHT])
		take_light(trial);
	return true;
}

static void test_wires(struct trial *trial)
{
	trial->works = samples_test_wires(&trial->spec);
	if (trial->works)
		return;
	if (trial->request->yes ||
	    !ask_yes(trial->request, "yes",
		     "\nThe display cannot work like this. Go on all the same?"))
		fail("the display has a fault; no file was changed\n" MEND_IT);
}

/* To write back what a backpack's pins read at power-up would fight its controller. */
static void check_is_no_backpack(const struct spec *spec)
{
	struct candidates all;
	bool light_is_low;

	list_candidates(spec_of(catalogue_by_module(PORT_I2C, TEXTLCD_HD44780)), true, true, &all);
	if (!probe_may_be_reading(all.wirings, all.count) ||
	    probe_find_wiring(all.wirings, all.count, &light_is_low) < 0)
		return;
	probe_accept();
	fail("the display at 0x%02x is behind a PCF8574, which is another type\n%s",
	     spec_address(spec), "Run setup again with --type backpack.");
}

/* Return: whether to drive a chip behind which no controller has answered. */
static bool is_worth_trying(struct trial *trial)
{
	bool backpack = entry_is_backpack(trial->spec.entry), has_registers = probe_save();
	u8 address = spec_address(&trial->spec);

	if (has_registers && !backpack)
		return true;
	if (has_registers && trial->found->type_is_guessed && catalogue_may_read(address, false)) {
		say("\nThe chip at 0x%02x is not a PCF8574, as on the usual backpack.", address);
		trial->has_registers = true;
		return false;
	}

	if (backpack && !has_registers && !has_rw(&trial->spec)) {
		say(HAS_NO_RW);
		return true;
	}

	if (backpack)
		say("\nNo display answers behind 0x%02x. The chip's pins are back at the levels\n"
		    "that they had, which often puts a backpack's light out.\n"
		    "It may be another board, such as one with relays. If it is the backpack,\n"
		    "%s.\nOn a few backpacks R/W is at ground: those work, but cannot be read.",
		    address, silence_cure(&trial->spec));
	else
		say("\nThe chip at 0x%02x behaves as a PCF8574 does, which is another type.",
		    address);
	return ask_yes(trial->request, "yes",
		       "Try it all the same? Its pins would switch hundreds of times.");
}

static bool shows_hello(const struct trial *trial)
{
	sample_show(&trial->spec, SAMPLE_HELLO);
	return ask_yes(trial->request, "yes", "Does it show 'Hello'?");
}

static bool ask_wiring(struct trial *trial)
{
	struct candidates all = {};

	if (!textlcd_modules[trial->spec.module].max_contrast)
		say("\nTurn the contrast screw until you see text, or faint blocks.");
	if (shows_hello(trial))
		return true;

	if (entry_is_backpack(trial->spec.entry))
		list_candidates(trial->spec, trial->found->wiring_is_open, false, &all);
	for (size_t i = 1; i < all.count; i++) {
		say("Trying %s.", all.names[i]);
		trial->spec = all.specs[i];
		if (shows_hello(trial))
			return true;
	}
	return false;
}

bool try_wiring(struct trial *trial)
{
	if (entry_board(trial->spec.entry)) {
		probe_open(&trial->spec);
		if (!entry_is_backpack(trial->spec.entry)) {
			check_is_no_backpack(&trial->spec);
		} else if (read_wiring(trial)) {
			test_wires(trial);
			sample_show(&trial->spec, SAMPLE_HELLO);
			return true;
		}
		if (!is_worth_trying(trial))
			return false;
	}

	if (!ask_wiring(trial))
		return false;
	probe_accept();
	trial->works = true;
	return true;
}

/* Silence alone is no fault, since a sound display whose R/W is at ground is silent too. */
static void judge_silence(const struct spec *spec)
{
	struct textlcd_wiring wiring = wiring_of(spec);
	u8 address = spec_address(spec);

	if (probe_save())
		fail("the chip at 0x%02x is not a PCF8574; no file was changed\n%s", address,
		     "Give its --type, or run setup without --yes.");
	if (!has_rw(spec))
		say(HAS_NO_RW);
	else if (probe_holds_low(&wiring))
		fail("the chip at 0x%02x cannot raise all its pins; no file was changed\n"
		     "Look for a bridge of solder, and\n%s.\n%s", address, silence_cure(spec),
		     "If the backpack has another wiring, run setup without --yes.");
	else
		say("No display answers behind 0x%02x. If none shows 'Hello' in the end,\n%s.",
		    address, silence_cure(spec));
}

void try_wiring_unattended(struct trial *trial)
{
	struct spec *spec = &trial->spec;

	spec_expect_backpack(spec);
	if (!entry_is_backpack(spec->entry) ||
	    !catalogue_may_read(spec_address(spec), spec->chip_is_named))
		return;
	probe_open(spec);
	if (read_wiring(trial))
		test_wires(trial);
	else
		judge_silence(spec);
	probe_accept();
}

void try_light(struct trial *trial)
{
	struct spec *spec = &trial->spec;
	bool inverted = spec_has(spec, SET_BL_ACTIVE_LOW);

	if (!entry_is_backpack(spec->entry)) {
		say("Check the light's supply, and what switches it: see the manual on wiring.");
		return;
	}

	if (trial->found->wiring_is_open && !trial->light_is_sure) {
		set_light_inverted(spec, !inverted);
		sample_show(spec, SAMPLE_HELLO);
		if (ask_yes(trial->request, "yes",
			    "It may be switched the other way round. Is it on now?"))
			return;
		set_light_inverted(spec, inverted);
	}
	say("The light needs the jumper on the two pins at the backpack's edge, marked LED.\n"
	    "A module that has no resistor for its light needs one in the jumper's place.\n"
	    "If that is there, check the solder at %s.",
	    pinout_group(PINOUT_LIGHT, spec_has(spec, SET_E2)));
}
