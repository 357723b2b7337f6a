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
    charger: {elements: 1, power_per_element: 15 W, contact: true}
    measured:
      readings: wireless-charger-readings.csv
      report: Report EX-1008-M
report:
  number: EX-1008
