# SPDX-License-Identifier: GPL-2.0
# The Raspberry Pi overlays

OVERLAYS := $(patsubst dts/%.dtso,$(O)/overlays/%.dtbo,$(wildcard dts/*.dtso))

# dtc takes a __dormant__ fragment for a device, and the "label" parameter for a
# property. A disabled spidev may share its chip select.
DTC_FLAGS := -@ -Wno-unit_address_vs_reg -Wno-label_is_string \
	     -Wno-unique_unit_address -Wunique_unit_address_if_enabled

.PHONY: overlays need-dtc
overlays: $(OVERLAYS) ## Build the Raspberry Pi overlays

need-dtc:
	@$(NEED) device-tree-compiler

$(O)/overlays/%.dtbo: dts/%.dtso $(wildcard dts/*.dtsi) | need-dtc
	@mkdir -p $(@D)
	@echo "  DTC     $(@F)"
	@dtc $(DTC_FLAGS) -I dts -O dtb -o $@ $<
