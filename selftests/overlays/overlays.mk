# SPDX-License-Identifier: GPL-2.0
#
# The tests of the overlays and their bindings

HOST_TESTS += $(addprefix selftests/overlays/,manual.sh parameters.sh pins.sh trees.sh)
HOST_TEST_DEPS += $(call for-tests,overlays/%,overlays dtapply) \
		  $(call for-tests,overlays/pins,pi-image)

LINT += lint-binding

.PHONY: dtapply need-libfdt lint-binding
dtapply: $(O)/tools/dtapply

need-libfdt:
	@$(NEED) gcc libc6-dev libfdt-dev

$(O)/tools/dtapply: $(wildcard selftests/overlays/tool/*.[ch]) | need-libfdt
	@mkdir -p $(@D)
	@gcc -D_GNU_SOURCE -O1 -g -Wall -Wextra -Werror -o $@ $(filter %.c,$^) -lfdt

lint-binding: overlays dtapply
	@$(NEED) dt-schema
	@selftests/overlays/binding.sh
