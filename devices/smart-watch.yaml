# Two ways of use, each with its own distance, part of the body and radios.
extends: _lab.yaml
device:
  name: Smart watch
  model: SW-2
  fcc_id: 2AXYZ-SW2
  ic: 99999-SW2
  pmn: Smart watch
  hvin: SW-2
rules: [fcc-v06, ised-6]
transmitters:
  - name: Bluetooth
    band: 2402-2480 MHz
    conducted_power: 6 ± 1 dBm
    antenna_gain: -2 dBi
  - name: NFC
    frequency: 13.56 MHz
    conducted_power: 10 ± 1 dBm
    field_strength: 46 dBµV/m @ 3 m
positions:
  - name: On the wrist
    separation: 0 mm
    body: limb
    basis: The watch is worn against the skin.
  - name: At the mouth
    separation: 10 mm
    basis: The wearer raises the watch to speak. NFC is off during a call.
    transmitters: [{name: NFC, remove: true}]
report:
  number: EX-1011
