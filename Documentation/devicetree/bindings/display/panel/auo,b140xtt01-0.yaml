# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/panel/auo,b140xtt01-0.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: AUO B140XTT01.0 and Innolux BT140GW01 V.0 LVDS laptop panels

maintainers:
  - Laptoppanels maintainers <maintainers@users.noreply.laptoppanels.example>

description: |
  14.0" 1366x768 panels on one LVDS channel of three data pairs, at 6 bits per
  colour. Their LED driver is built in. The EDID memory has a supply pin of its
  own, and so answers while the panel is off.

  The touch controller of the B140XTT01.0 is a separate USB device.

select:
  properties:
    compatible:
      contains:
        enum:
          - auo,b140xtt01-0
          - innolux,bt140gw01-v0
  required:
    - compatible

properties:
  compatible:
    minItems: 1
    items:
      - enum:
          - auo,b140xtt01-0
          - innolux,bt140gw01-v0
      - const: panel-lvds
        description: For hosts that tell an LVDS panel by this compatible.

  power-supply:
    description: The 3.3 V logic rail.

  vled-supply:
    description:
      The rail of the LED driver inside the panel. It rises before the dimming
      signal starts, and falls after that has stopped.

  led-enable-gpios:
    maxItems: 1
    description:
      The enable input of the LED driver, for a panel whose backlight cannot
      drive it. It is the last to rise and the first to fall, except that
      brightness 0 stops the dimming signal without lowering it. With a
      pwm-backlight, use that node's enable-gpios instead, with
      post-pwm-on-delay-ms and pwm-off-delay-ms of at least 10.

  data-mapping:
    enum: [jeida-18, jeida-24]
    description:
      For a host that reads the mapping from the panel's node, or that has no
      18-bit mode. With jeida-24, the panel is wired to the first three pairs.

  parallel-format:
    enum: [rgb666, rgb666-padhi, rgb888]
    description:
      The format in which a parallel output feeds the panel's LVDS
      transmitter, for a display controller that takes it from the panel.
      rgb666 is on data lines 0 to 17, and rgb666-padhi on the low six lines of
      each byte of 24. It is reported in place of the LVDS format.

  power-after-bridge:
    type: boolean
    description:
      The bridge that feeds the panel is slow to power up, and its outputs
      stay off until video starts. The panel is then powered after the bridge,
      and powered off before it.

  video-start-delay-us:
    minimum: 1
    maximum: 10000000
    description:
      How long the display controller may take to start video once it has
      asked for the panel's power and backlight. It is added to the delay from
      video to backlight.

  panel-timing:
    description:
      The preferred mode. The panel's other modes are offered only if they have
      the same pixel clock.

  backlight: true
  ddc-i2c-bus: true
  enable-gpios: true
  label: true
  port: true
  rotation: true

required:
  - compatible
  - power-supply

allOf:
  - $ref: panel-common.yaml#

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    backlight: backlight {
        compatible = "pwm-backlight";
        pwms = <&pwm0 0 1000000 0>;
        enable-gpios = <&gpio1 2 GPIO_ACTIVE_HIGH>;
        post-pwm-on-delay-ms = <10>;
        pwm-off-delay-ms = <10>;
    };

    panel {
        compatible = "auo,b140xtt01-0";
        power-supply = <&panel_3v3>;
        vled-supply = <&panel_12v>;
        backlight = <&backlight>;
        ddc-i2c-bus = <&i2c2>;

        port {
            endpoint {
                remote-endpoint = <&lvds_out>;
            };
        };
    };
...
