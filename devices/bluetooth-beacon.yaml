# The shortest layout: one page for each regulator.
extends: _lab.yaml
device:
  name: Bluetooth beacon
  model: BB-1
  fcc_id: 2AXYZ-BB1
  ic: 99999-BB1
  pmn: Bluetooth beacon
  hvin: BB-1
exposure:
  separation: 5 mm
  basis: The beacon may be worn on a lanyard.
transmitters:
  - name: Bluetooth LE
    band: 2402-2480 MHz
    conducted_power: 0 ± 1 dBm
    antenna: Chip antenna
    antenna_gain: 1.5 dBi
report:
  layout: brief
  number: EX-1016
