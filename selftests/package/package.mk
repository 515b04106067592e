# SPDX-License-Identifier: GPL-2.0
#
# The tests of the installation

HOST_TESTS += $(addprefix selftests/package/,staged.sh boot.sh convert.sh elsewhere.sh)
HOST_TEST_DEPS += $(call for-tests,package/%,all)

.PHONY: test-package guest-tools
test-package: guest-tools ## Install, boot and remove textlcd in a clean Debian trixie [PARTS=clone]
	@$(MAKE) guest-tools KERNEL=amd64
	@selftests/package/run.sh

guest-tools: guest-cc linux-source
	@$(MAKE) -s -C selftests OUTPUT=$(O)/selftests TESTS= \
		CC='$(GUEST_CC)' KSELFTEST=$(KSELFTEST)
