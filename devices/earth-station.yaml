# A dish, by the regions of OET Bulletin 65.
extends: _lab.yaml
device:
  name: Ku-band earth station
  model: ES-120
  fcc_id: 2AXYZ-ES120
  ic: 99999-ES120
  pmn: Ku-band earth station
  hvin: ES-120
exposure:
  separation: 45 m
  category: fixed
  basis: The dish stands on a locked roof, and no building lies within 45 m along its beam.
transmitters:
  - name: Uplink
    band: 14.0-14.5 GHz
    conducted_power: 12 W
    tune_up: 0 dB
    cable_loss: 0.5 dB
    antenna_gain: 43.2 dBi
    dish: {diameter: 1.2 m, feed_diameter: 7 cm}
report:
  number: EX-1013
