# SPDX-License-Identifier: GPL-2.0
#
# The tests of the installation

HOST_TESTS += $(addprefix selftests/package/,staged.sh boot.sh convert.sh elsewhere.sh)
HOST_TEST_DEPS += $(call for-tests,package/%,all)

.PHONY: test-package
test-package: guest-cc linux-source ## Install, boot and remove textlcd in a clean Debian trixie [PARTS=clone]
	@$(MAKE) -s -C selftests OUTPUT=$(O)/selftests TESTS= \
		CC='$(GUEST_CC)' KSELFTEST=$(KSELFTEST)
	@selftests/package/run.sh
