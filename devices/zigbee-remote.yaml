# A hand-held device: limb limits, a duty cycle, and drawings that justify the separation.
extends: _lab.yaml
device:
  name: Zigbee remote control
  model: ZR-5
  fcc_id: 2AXYZ-ZR5
  ic: 99999-ZR5
exposure:
  separation: 10 mm
  body: limb
  basis: >-
    The remote is held in the hand. Its antenna is at the front of the board, beyond the grip,
    and the housing keeps the nearest finger at least 10 mm away.
rules: [fcc, ised-5]
transmitters:
  - name: Zigbee
    band: 2405-2480 MHz
    conducted_power: 16 mW
    eirp: 59 mW
    tune_up: 0 dB
    antenna: Printed inverted-F
    duty_cycle: 21.63 %
    duty_basis: The firmware's frame timing allows at most 21.63 ms of transmission in any 100 ms.
report:
  layout: section
  section: 7.3
  number: EX-1003
  figures:
    - file: drawings/remote-antenna.svg
      caption: The antenna on the board, seen from above.
    - file: drawings/remote-hand.svg
      caption: The remote in the hand, seen from the side.
