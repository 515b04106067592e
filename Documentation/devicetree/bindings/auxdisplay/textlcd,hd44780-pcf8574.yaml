# SPDX-License-Identifier: GPL-2.0
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/textlcd,hd44780-pcf8574.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: HD44780-compatible character display behind a PCF8574 I2C backpack

maintainers:
  - the textlcd developers <textlcd@example.org>

description:
  A pin is one of the expander's outputs P0 to P7, and serves one purpose. R/W
  and the backlight count as not wired when another property takes their
  default pin.

properties:
  compatible:
    const: textlcd,hd44780-pcf8574

  reg:
    maxItems: 1

  textlcd,backlight-active-low:
    description: The backlight is on while its pin is low.
    type: boolean

  textlcd,backlight-pin:
    description: The pin that switches the backlight.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 7
    default: 3

  textlcd,data-pins:
    description: The pins of DB4 to DB7, by default 4 to 7.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 4
    maxItems: 4
    items:
      maximum: 7

  textlcd,enable-pins:
    description: The pin of E, by default 2, or those of E1 and E2.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 1
    maxItems: 2
    items:
      maximum: 7

  textlcd,rs-pin:
    description: The pin of RS.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 7
    default: 0

  textlcd,rw-pin:
    description: The pin of R/W.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 7
    default: 1

required:
  - compatible
  - reg
  - display-width-chars
  - display-height-chars

allOf:
  - $ref: textlcd-hd44780-common.yaml#

unevaluatedProperties: false

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@3f {
            compatible = "textlcd,hd44780-pcf8574";
            reg = <0x3f>;
            display-width-chars = <20>;
            display-height-chars = <4>;
            textlcd,data-pins = <0 1 2 3>;
            textlcd,enable-pins = <4>;
            textlcd,rw-pin = <5>;
            textlcd,rs-pin = <6>;
            textlcd,backlight-pin = <7>;
            textlcd,backlight-active-low;
        };
    };
