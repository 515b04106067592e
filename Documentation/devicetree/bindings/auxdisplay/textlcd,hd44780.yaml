# SPDX-License-Identifier: GPL-2.0
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/textlcd,hd44780.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: HD44780-compatible character display on GPIO lines

maintainers:
  - the textlcd developers <textlcd@example.org>

properties:
  compatible:
    enum:
      - batron,bthq21603v       # 16x2, ROM a00
      - batron,bthq42008vss     # 20x4, ROM a00
      - crystalfontz,cfah2004d  # 20x4, ROM st0b
      - newhaven,nhd-0440az     # 40x4, ROM a00, two controllers
      - textlcd,hd44780         # any other, ROM a00

  data-gpios:
    description: DB4 to DB7, or DB0 to DB7.
    minItems: 4
    maxItems: 8
    oneOf:
      - minItems: 4
        maxItems: 4
      - minItems: 8
        maxItems: 8

  enable-gpios:
    minItems: 1
    items:
      - description: E, or E1 for the upper two of four rows
      - description: E2 for the lower two

  rs-gpios:
    description: RS.
    maxItems: 1

  rw-gpios:
    description: R/W, unless it is tied low. Only textlcd,busy-flag ever raises it.
    maxItems: 1

  textlcd,busy-flag:
    description:
      The module may be read, for its busy flag and its memory. It then drives
      the data lines at its own supply voltage, which the host must tolerate.
    type: boolean

required:
  - compatible
  - data-gpios
  - enable-gpios
  - rs-gpios

dependencies:
  textlcd,busy-flag: [rw-gpios]

allOf:
  - $ref: textlcd-hd44780-common.yaml#
  - if:
      properties:
        compatible:
          const: textlcd,hd44780
    then:
      required:
        - display-width-chars
        - display-height-chars
  - if:
      properties:
        compatible:
          const: newhaven,nhd-0440az
    then:
      properties:
        enable-gpios:
          minItems: 2
          maxItems: 2

unevaluatedProperties: false

examples:
  - |
    display {
        compatible = "newhaven,nhd-0440az";
        label = "front";
        data-gpios = <&gpio 6 0>, <&gpio 13 0>, <&gpio 19 0>, <&gpio 26 0>;
        rs-gpios = <&gpio 20 0>;
        enable-gpios = <&gpio 21 0>, <&gpio 16 0>;
        pwms = <&pwm 0 40000 0>;
        pwm-names = "backlight";
    };
