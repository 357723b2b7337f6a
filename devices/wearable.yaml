# Bluetooth and NFC on the wrist. Under the rule set fcc, portable NFC gives no term in a sum
# with Bluetooth over 1 mW, so this device is filed under fcc-v06.
extends: _lab.yaml
device:
  name: Fitness band
  model: FB-3
  fcc_id: 2AXYZ-FB3
  ic: 99999-FB3
  pmn: Fitness band
  hvin: FB-3
exposure:
  separation: 0 mm
  body: limb
  basis: The band is worn on the wrist, against the skin.
rules: [fcc-v06, ised-6]
transmitters:
  - name: Bluetooth LE
    band: 2402-2480 MHz
    conducted_power: 3 ± 1 dBm
    measured_power: 3.2 dBm
    antenna_gain: -1.5 dBi
  - name: NFC
    frequency: 13.56 MHz
    conducted_power: 10 dBm
    tune_up: 1 dB
    field_strength: 48.5 dBµV/m @ 3 m
report:
  number: EX-1007
  paper: a4
