# SPDX-License-Identifier: GPL-2.0
#
# The driver for LCDproc's server. See Documentation/lcdproc.rst.

# LCDd looks there, whatever the prefix.
LCDPROCDIR ?= /usr/lib/$(shell $(CC) -print-multiarch 2>/dev/null)/lcdproc

LCDPROC_SOURCES := $(wildcard userspace/lcdproc/*.c) userspace/lib/base/syscalls.c \
		   $(addprefix driver/, screen/decoder.c screen/screen.c charset/unicode.c)
LCDPROC_INPUTS := $(LCDPROC_SOURCES) driver/portable.h driver/include/uapi/linux/textlcd.h \
		  $(wildcard userspace/lcdproc/*.h driver/screen/*.h driver/charset/*.h) \
		  userspace/lib/base/syscalls.h
LCDPROC_FLAGS := -std=gnu11 -Wall -Wextra -Wmissing-prototypes -Wshadow -Wno-unused-parameter \
		 -Wno-missing-field-initializers -D_GNU_SOURCE -Idriver -Idriver/include/uapi \
		 -fPIC -fvisibility=hidden -shared -Wl,-z,nodelete

INSTALL_BUILDS += lcdproc
INSTALL_DATA += $(O)/textlcd.so:$(LCDPROCDIR)/textlcd.so
INSTALL_SHARED_DIRS += $(LCDPROCDIR)

.PHONY: lcdproc
lcdproc: $(O)/textlcd.so ## Build the LCDproc plug-in for this machine

$(O)/textlcd.so: $(LCDPROC_INPUTS) | need-cc
	@mkdir -p $(@D)
	$(CC) $(LCDPROC_FLAGS) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $(LCDPROC_SOURCES)
