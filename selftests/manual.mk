# SPDX-License-Identifier: GPL-2.0
#
# The pages that manual.sh runs.

MANUAL_PAGES := README.md $(addprefix Documentation/,language.rst repair.rst sysfs.rst \
	screen.svg ABI/testing/sysfs-class-textlcd)

GUEST_FILES += $(call for-tests,manual,manual-pages $(GUEST_ROOT)/usr/bin/lcdctl)

.PHONY: manual-pages
manual-pages:
	@install -D -m 644 -t $(GUEST_ROOT)/usr/share/doc/textlcd $(MANUAL_PAGES)
