# SPDX-License-Identifier: GPL-2.0
#
# What the tests of textlcd.run need in the guest.

GUEST_FILES += $(call for-tests,scripts scripts-manual,guest-python-package)
GUEST_FILES += $(call for-tests,scripts,guest-script-tests)
SCRIPT_TESTS := $(GUEST_ROOT)/usr/share/textlcd-scripts

.PHONY: guest-script-tests
guest-script-tests:
	@rm -rf $(SCRIPT_TESTS)
	@install -D -m 644 -t $(SCRIPT_TESTS) selftests/clients/scripts/*.py \
		$(addprefix selftests/clients/python/,rig.py run.py)
