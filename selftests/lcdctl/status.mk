# SPDX-License-Identifier: GPL-2.0
#
# The templates that the tests of lcdctl status read. Each version-N.status is as
# a user stored it: never change it.

TEMPLATES := $(GUEST_ROOT)/usr/share/templates
GUEST_FILES += $(call for-tests,lcdctl-status,$(TEMPLATES)/version-1.status \
		 $(TEMPLATES)/version-2.status $(TEMPLATES)/version-3.status) \
	       $(call for-tests,lcdctl-status-examples, \
		 $(patsubst userspace/examples/%,$(TEMPLATES)/%,$(wildcard userspace/examples/*.status)))

$(TEMPLATES)/%: selftests/lcdctl/status/%
	@install -D -m 644 $< $@

$(TEMPLATES)/%: userspace/examples/%
	@install -D -m 644 $< $@
