# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/hit,hd44780u.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Character LCD with an HD44780U or a compatible controller

maintainers:
  - The textlcd project <maintainers@textlcd.invalid>

description:
  A module of up to four rows of characters, whose parallel bus is wired to GPIO
  lines. Those may belong to an expander, as on the common I2C backpacks.

select:
  properties:
    compatible:
      contains:
        const: hit,hd44780u
  required:
    - compatible

properties:
  compatible:
    oneOf:
      - const: hit,hd44780u
      - items:
          - enum:
              - samsung,ks0070b
              - samsung,s6a0069
              - sitronix,st7066u
          - const: hit,hd44780u

  data-gpios:
    description: DB4 to DB7, or DB0 to DB7.
    oneOf:
      - maxItems: 4
      - maxItems: 8

  enable-gpios:
    description: E. A second line is for the controller of the lower two rows.
    minItems: 1
    maxItems: 2

  rs-gpios:
    description: Register select.
    maxItems: 1

  rw-gpios:
    description: R/W, unless that is tied to ground. Held low without read-enable.
    maxItems: 1

  read-enable:
    type: boolean
    description:
      The data lines can take the module's supply voltage, so it is safe to read.

  backlight-gpios:
    description: Switches the backlight.
    maxItems: 1

  backlight:
    $ref: /schemas/types.yaml#/definitions/phandle
    description: A backlight device that dims it.

  display-width-chars:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Characters in a row. One controller drives up to 80x1, 40x2 or 20x4.
    minimum: 1
    maximum: 80

  display-height-chars:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Number of rows.
    minimum: 1
    maximum: 4

  internal-buffer-width:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The DDRAM address of the third row, if one controller drives it. The
      default is the width.
    minimum: 1
    maximum: 80

  split-row:
    type: boolean
    description: The right half of the single row is the controller's second line.

  character-rom:
    $ref: /schemas/types.yaml#/definitions/string
    description: The character set that is built into the controller.
    enum: [a00, a02, cyrillic, st0b]
    default: a00

  clock-frequency:
    description: The slowest that the controller's oscillator may run.
    minimum: 10000
    maximum: 1000000
    default: 190000

  bus-slowdown:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Multiplies the set-up, hold, pulse and cycle times, as for a long cable.
    minimum: 1
    maximum: 100000
    default: 1

  repair-interval-ms:
    description: How long damage by noise may last. 0 turns periodic repair off.
    maximum: 2147483647
    default: 10000

  boot-message:
    $ref: /schemas/types.yaml#/definitions/string
    description: UTF-8 text to show until the first change.

  shutdown-message:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      UTF-8 text to show at power-off. If empty, the glass is left blank and
      dark; if absent, it keeps its text.

  charlcd-compatible:
    type: boolean
    description: Start as hit,hd44780 does, with no wrap, no scroll and raw bytes.

  display-number:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Tells this display from others.
    maximum: 255

required:
  - compatible
  - data-gpios
  - enable-gpios
  - rs-gpios
  - display-width-chars
  - display-height-chars

dependencies:
  read-enable: [rw-gpios]

additionalProperties: false

examples:
  - |
    display {
        compatible = "sitronix,st7066u", "hit,hd44780u";
        data-gpios = <&gpio 6 0>, <&gpio 13 0>, <&gpio 19 0>, <&gpio 26 0>;
        enable-gpios = <&gpio 21 0>;
        rs-gpios = <&gpio 20 0>;
        display-width-chars = <16>;
        display-height-chars = <2>;
    };
