# SPDX-License-Identifier: GPL-2.0
#
# Each part of the project keeps its rules beside its sources. "## text" after
# a target is its line in "make help".

VERSION := 1.4.0

include scripts/user-text.mk

O	?= build
CACHE	?= $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/textlcd
override O := $(abspath $(O))
export O CACHE VERSION

# The driver's stages that need no kernel: lcdctl and the unit tests compile them too.
PORTABLE := $(addprefix driver/,screen charset paint protocol)
PORTABLE_SOURCES := $(filter-out %.mod.c,$(wildcard $(PORTABLE:=/*.c)))
PORTABLE_HEADERS := $(wildcard $(PORTABLE:=/*.h) $(PORTABLE:=/*/*.h)) driver/portable.h \
		    driver/include/uapi/linux/textlcd.h

NEED := $(CURDIR)/scripts/need
# $(call need,WHAT,PACKAGES,TEST): if the command TEST fails, install Debian's packages. On any other
# system, fail and say that WHAT is missing.
need = { $(3); } >/dev/null 2>&1 || $(NEED) --for '$(strip $(1))' $(2)
need-program = $(call need,the program $(1),$(2),command -v $(1))
need-header = $(call need,the header $(1),$(2),$(CC) $(CPPFLAGS) $(CFLAGS) -E -include $(1) -x c /dev/null)
# The parts add their linters. Make's own value for this name is "lint".
LINT :=

MAKEFLAGS += --no-print-directory --no-builtin-rules
.DELETE_ON_ERROR:
.DEFAULT_GOAL := help

# These goals compile much, so each uses every CPU if it is the only one.
ifeq ($(MAKELEVEL) $(words $(MAKECMDGOALS)) $(filter -j%,$(MAKEFLAGS)),0 1 )
MAKEFLAGS += $(if $(filter demo shell lint test%,$(MAKECMDGOALS)),-j$(shell nproc))
endif

include scripts/guest.mk
include $(wildcard userspace/*/*.mk)
include dts/dts.mk
include userspace/install.mk
include scripts/demo/demo.mk
# These come last: they use the lists that the others add to. Installing needs no selftests/.
-include selftests/subjects.mk selftests/vm/test.mk
include scripts/lint/lint.mk

.PHONY: clean help
clean: ## Remove what was built; downloads stay in the cache
	rm -rf $(O)

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z][a-z0-9 -]*:.*## / { printf "  %-14s %s\n", $$1, $$2 }' \
		$(MAKEFILE_LIST) | sort
	@printf '\nOutput goes to O=%s, downloads to CACHE=%s\n' $(O) $(CACHE)
