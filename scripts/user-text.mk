# SPDX-License-Identifier: GPL-2.0
#
# What a user types in a variable must never become a command. Every makefile that
# gets the user's variables reads this file first: make expands a variable of the
# command line whenever it starts a program, and since 4.4 also for $(shell).

# These hold any text. Made simple, they reach a script as they were typed.
override CMD := $(value CMD)
override PANEL := $(value PANEL)
override TEXT := $(value TEXT)

# Recipes hand these to the shell, so they may have none of its signs.
ONE_WORD := O CACHE KERNEL BOARD JOBS DEB_ARCH FUZZ_SECONDS PI_TREES PREFIX BINDIR DATADIR \
	    INCLUDEDIR DKMSDIR PYTHONDIR LCDPROCDIR UDEVDIR UNITDIR TERMINFODIR KDIR MODULEDIR
MANY_WORDS := TESTS EXTRAS ONLY RPLCD_CASES

shell-signs := ; & | < > ( ) ' " ` $$ \ \#
define newline


endef

typed = $(foreach name,$(1),$(if $(filter command,$(origin $(name))),$(name)))
$(foreach name,$(call typed,$(ONE_WORD) $(MANY_WORDS)),$(foreach sign,$(shell-signs), \
	$(if $(findstring $(sign),$($(name))), \
		$(error $(name) may not have the sign $(sign), which the shell would act on))))
$(foreach name,$(call typed,$(MANY_WORDS)),$(if $(findstring $(newline),$($(name))), \
	$(error $(name) may not have a line break)))
$(foreach name,$(call typed,$(ONE_WORD)),$(if $(word 2,$($(name))), \
	$(error $(name) may not have a space)))
