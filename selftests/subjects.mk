# SPDX-License-Identifier: GPL-2.0
#
# The names of the tests, and each subject's own rules.

include selftests/lib/names.inc
GUEST_TESTS := $(sort $(call test-names,$(call test-sources,selftests/)))
ifneq ($(words $(GUEST_TESTS)),$(words $(call test-sources,selftests/)))
$(error Two guest tests have the same name)
endif

# $(call for-tests,PATTERNS,FILES): the files, if a test that matches is to run.
# vm/test.mk sets CHOSEN later, so only a variable that is expanded late may call this.
for-tests = $(if $(filter $(1),$(CHOSEN)),$(2))

# This one is exported, and a make for other tests must not add to its parent's.
GUEST_MODULES =

include $(filter-out selftests/vm/%,$(wildcard selftests/*/*.mk))
