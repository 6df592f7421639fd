# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/panel/panel-laptop.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Any LVDS or eDP laptop panel

maintainers:
  - Laptoppanels maintainers <maintainers@users.noreply.laptoppanels.example>

description: |
  A laptop panel with a built-in LED driver, whose model has no compatible of
  its own. Its timing comes from its EDID or from panel-timing. The delays are
  those of the datasheet, if one is at hand.

             ______________________________________________
  power   __/                                              \________/
                  ____________________________________
  video   _______/                                    \______________
                        ________________________
  light   _____________/                        \____________________
            |-A--|--B--|                        |--C--|-D--|---E----|

select:
  properties:
    compatible:
      contains:
        enum:
          - panel-laptop-edp
          - panel-laptop-lvds
  required:
    - compatible

properties:
  compatible:
    minItems: 1
    items:
      - enum:
          - panel-laptop-edp
          - panel-laptop-lvds
      - const: panel-lvds
        description: For hosts that tell an LVDS panel by this compatible.

  power-supply:
    description: The 3.3 V logic rail.

  vled-supply:
    description: The rail of the LED driver inside the panel.

  led-enable-gpios:
    maxItems: 1
    description:
      The enable input of the LED driver, for a panel whose backlight cannot
      drive it. It is the last to rise and the first to fall, except that
      brightness 0 stops the dimming signal without lowering it. With a
      pwm-backlight, use that node's enable-gpios instead, with
      post-pwm-on-delay-ms and pwm-off-delay-ms of at least backlight-step-ms.

  data-mapping:
    enum: [jeida-18, jeida-24, vesa-24]
    description:
      The order of the bits on the LVDS pairs. A panel that takes jeida-18 also
      works on the first three pairs of jeida-24, for a host that has no 18-bit
      mode.

  bits-per-color:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [6, 8]
    description: The depth on the eDP link, in place of the EDID's.

  power-to-video-max-ms:
    description: The most that A may take.
    minimum: 1
    maximum: 10000

  hpd-absent-delay-ms:
    description: The most that the panel takes from power to HPD.
    minimum: 1
    maximum: 10000

  hpd-reliable-delay-ms:
    description: The time after power during which HPD means nothing.
    maximum: 10000

  video-to-light-ms:
    description: The least that B may take.
    maximum: 10000

  power-to-light-ms:
    description: The least that A and B may take together.
    maximum: 10000

  hpd-to-light-ms:
    description: The least time from HPD to light.
    maximum: 10000

  dark-to-video-off-ms:
    description: The least that C may take.
    maximum: 10000

  video-off-to-power-off-ms:
    description: The least that D may take.
    maximum: 10000

  video-off-to-power-off-max-ms:
    description: The most that D may take.
    minimum: 1
    maximum: 10000

  power-off-ms:
    description: The least that E may take, not counting the fall of the rail.
    maximum: 10000

  backlight-step-ms:
    description:
      The least time between LED rail, dimming signal and LED enable. A
      backlight that drives LED enable needs it in its own two delays too.
    maximum: 10000

  ports:
    $ref: /schemas/graph.yaml#/properties/ports
    description: The two links of a dual-link LVDS panel.

    patternProperties:
      "^port@[01]$":
        $ref: /schemas/graph.yaml#/$defs/port-base
        unevaluatedProperties: false

        properties:
          dual-lvds-odd-pixels:
            type: boolean
            description: This link carries the first pixel of a line.

          dual-lvds-even-pixels:
            type: boolean
            description: This link carries the second pixel of a line.

    required:
      - port@0
      - port@1

  host-waits-for-hpd:
    type: boolean
    description:
      HPD is wired to the display controller, which sends nothing until it is
      high but cannot report it. Without this, hpd-gpios or such a report, the
      panel is given its longest start-up time.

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
      LVDS only. The bridge that feeds the panel is slow to power up, and its outputs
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
  height-mm: true
  hpd-gpios: true
  label: true
  no-hpd: true
  port: true
  rotation: true
  width-mm: true

required:
  - compatible
  - power-supply

allOf:
  - $ref: panel-common.yaml#
  - if:
      properties:
        compatible:
          contains:
            const: panel-laptop-lvds
    then:
      properties:
        bits-per-color: false
        hpd-absent-delay-ms: false
        hpd-gpios: false
        hpd-reliable-delay-ms: false
        hpd-to-light-ms: false
        no-hpd: false
      required:
        - data-mapping
    else:
      properties:
        data-mapping: false
        parallel-format: false
        ports: false
        power-to-video-max-ms: false

additionalProperties: false

examples:
  - |
    panel {
        compatible = "panel-laptop-lvds";
        power-supply = <&panel_3v3>;
        backlight = <&backlight>;
        ddc-i2c-bus = <&i2c2>;
        data-mapping = "jeida-18";
        video-to-light-ms = <300>;

        ports {
            #address-cells = <1>;
            #size-cells = <0>;

            port@0 {
                reg = <0>;
                dual-lvds-odd-pixels;

                endpoint {
                    remote-endpoint = <&lvds0_out>;
                };
            };

            port@1 {
                reg = <1>;
                dual-lvds-even-pixels;

                endpoint {
                    remote-endpoint = <&lvds1_out>;
                };
            };
        };
    };
...
