# SPDX-License-Identifier: GPL-2.0
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/textlcd-common.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Properties of every character display

maintainers:
  - the textlcd developers <textlcd@example.org>

description:
  A named module brings its own size, ROM and timing. A property overrides them.

select: false

properties:
  label:
    description:
      The user's name for the display, at most 63 bytes, without a slash or a
      control character.
    pattern: '^[^/\x00-\x1f\x7f]{0,63}$'

  display-width-chars:
    description: Cells in a row.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 40

  display-height-chars:
    description: Rows.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [1, 2, 4]

  default-brightness:
    description:
      The backlight level at start, by default the brightest. The levels are 0-1
      on a GPIO line or a backpack, 0-255 on a PWM or a backlight chip, and 0-7
      on a serial module.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 255

  textlcd,backlight-timeout-ms:
    description:
      The backlight goes off when the screen has not changed for this long.
      0 keeps it on.
    default: 0
    maximum: 86400000

  textlcd,boot-message:
    description:
      What shows from the probe until the first write; at most 1023 bytes as
      they would be written to the device. By default a greeting has the label,
      the device's name and the size.
    $ref: /schemas/types.yaml#/definitions/string

  textlcd,charlcd:
    description:
      Start without wrapping, scrolling and UTF-8, as the /dev/lcd of a
      "hit,hd44780" node behaves.
    type: boolean

  textlcd,default-contrast:
    description:
      The contrast at start; higher is darker. On a PWM it is 0-100 and by
      default 90, on a serial module 1-50 and by default 40. On an ST7032 or
      ST7036 it is 0-63 and by default 32, or 10 at 5 V.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 100

  textlcd,halt-message:
    description:
      What shows at halt and power-off, in place of the shutdown message; at most
      1023 bytes.
    $ref: /schemas/types.yaml#/definitions/string

  textlcd,repair-interval-ms:
    description:
      How often the controller's modes and memory are restored. 0 turns that
      off. The default is 10000 on a parallel module and 60000 on a serial one.
    oneOf:
      - const: 0
      - minimum: 100
        maximum: 86400000

  textlcd,rom:
    description: The controller's character ROM.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [a00, a02, st0b, cyrillic, st7032]

  textlcd,shutdown-message:
    description:
      What shows after a reboot, a halt or the driver's removal; at most 1023
      bytes as they would be written to the device. By default the glass is
      blank and dark.
    $ref: /schemas/types.yaml#/definitions/string

additionalProperties: true
