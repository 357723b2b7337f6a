# Below 10 MHz, measured fields show both heating and nerve stimulation.
extends: _lab.yaml
device:
  name: Desktop wireless charger
  model: WC-15
  fcc_id: 2AXYZ-WC15
  ic: 99999-WC15
  pmn: Desktop wireless charger
  hvin: WC-15
exposure:
  separation: 20 cm
  basis: The charger lies on a desk and is not held or worn while it charges.
transmitters:
  - name: Charging coil
    band: 111-148 kHz
    conducted_power: 15 W
    tune_up: 0 dB
    field_strength: 72.4 dBµV/m @ 3 m
    measured:
      e_field: 4.2 V/m
      h_field: 0.31 A/m
      report: Report EX-1008-M, the highest of five sides at full load
report:
  number: EX-1008
