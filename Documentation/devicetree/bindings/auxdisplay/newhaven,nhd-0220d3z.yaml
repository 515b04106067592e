# SPDX-License-Identifier: GPL-2.0
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/newhaven,nhd-0220d3z.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Newhaven NHD-0220D3Z serial character display

maintainers:
  - the textlcd developers <textlcd@example.org>

description:
  A 20x2 module under a UART, an I2C bus of at most 50 kHz or an SPI controller,
  as its jumpers choose. Its 16x2 and 20x4 siblings take the same commands.

properties:
  compatible:
    const: newhaven,nhd-0220d3z

  reg:
    description: The I2C address, 0x28 on a new module, or the chip select.
    maxItems: 1

  current-speed:
    description: The baud rate that is stored in the module.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [300, 1200, 2400, 9600, 14400, 19200, 57600, 115200]
    default: 9600

  spi-cpha: true

  spi-cpol: true

  spi-max-frequency:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 100000

  default-brightness:
    maximum: 7

  display-height-chars:
    enum: [2, 4]

  display-width-chars:
    enum: [16, 20]

  textlcd,default-contrast:
    description: The contrast at start.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 50

required:
  - compatible

allOf:
  - $ref: textlcd-common.yaml#
  - if:
      properties:
        display-width-chars:
          const: 16
      required:
        - display-width-chars
    then:
      properties:
        display-height-chars:
          const: 2

unevaluatedProperties: false

examples:
  - |
    serial {
        display {
            compatible = "newhaven,nhd-0220d3z";
            current-speed = <9600>;
        };
    };
