# SPDX-License-Identifier: GPL-2.0
#
# The Raspberry Pi overlays. Raspberry Pi's trees and mainline's, which Debian has,
# share no name for the header's UART or for SPI0, so each is built for both.

OVERLAYS	:= $(patsubst dts/%.dtso,$(O)/overlays/%.dtbo,$(wildcard dts/*.dtso))
DEBIAN_OVERLAYS	:= $(OVERLAYS:$(O)/overlays/%=$(O)/overlays-debian/%)

DTC_CPP_FLAGS := -nostdinc -undef -x assembler-with-cpp
# dtc takes a __dormant__ fragment for a device, and the "label" parameter for a
# property. A disabled spidev may share its chip select.
DTC_FLAGS := -@ -Wno-unit_address_vs_reg -Wno-label_is_string \
	     -Wno-unique_unit_address -Wunique_unit_address_if_enabled

.PHONY: overlays need-dtc
overlays: $(OVERLAYS) $(DEBIAN_OVERLAYS) ## Build the overlays, for Raspberry Pi OS and for Debian

need-dtc:
	@$(call need-program,cpp,cpp)
	@$(call need-program,dtc,device-tree-compiler)

define build-overlay
@mkdir -p $(@D)
@echo "  DTC     $(@:$(O)/%=%)"
@cpp $(DTC_CPP_FLAGS) $(1) -o $(@D)/.$(<F) $<
@dtc $(DTC_FLAGS) -I dts -O dtb -o $@ $(@D)/.$(<F)
@rm $(@D)/.$(<F)
endef

$(O)/overlays/%.dtbo: dts/%.dtso $(wildcard dts/*.dtsi) | need-dtc
	$(call build-overlay,)

$(O)/overlays-debian/%.dtbo: dts/%.dtso $(wildcard dts/*.dtsi) | need-dtc
	$(call build-overlay,-DDEBIAN_TREE)
