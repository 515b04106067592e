# SPDX-License-Identifier: GPL-2.0
#
# The tests of the frozen interface, the overlays and the installation

HOST_TESTS += selftests/abi/abi.sh selftests/package/staged.sh \
	      selftests/overlays/manual.sh selftests/overlays/pins.sh
HOST_TEST_DEPS += guest-cc guest-cc32 all pi-image

LINT += lint-binding

.PHONY: lint-binding test-package
lint-binding: overlays
	@$(NEED) dt-schema
	@selftests/overlays/binding.sh

test-package: guest-cc linux-source ## Install, boot and remove textlcd in a clean Debian trixie
	@$(MAKE) -s -C selftests OUTPUT=$(O)/selftests TESTS= \
		CC='$(GUEST_CC)' KSELFTEST=$(KSELFTEST)
	@selftests/package/run.sh
