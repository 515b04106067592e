# SPDX-License-Identifier: GPL-2.0
#
# What the tests that include power-cut.h need in the guest. Their rows in the table say "fat".

GUEST_MODULES += $(call for-tests,$(call tests-with,fat), \
		   dm-log-writes loop nls_ascii nls_cp437 nls_utf8 vfat)
