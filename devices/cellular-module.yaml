# The highest antenna gain for each band, with room left for the Wi-Fi beside it.
extends: _lab.yaml
device:
  name: Cellular and Wi-Fi module
  model: CM-4
  fcc_id: 2AXYZ-CM4
  ic: 99999-CM4
  pmn: Cellular and Wi-Fi module
  hvin: CM-4
exposure:
  separation: 20 cm
  basis: The module is for hosts that keep its antennas 20 cm from people.
prefer: [fcc-mpe, ised-mpe]
transmitters:
  - name: Cellular
    conducted_power: 23 dBm
    tune_up: 2 dB
    antenna_gain: auto
    modes:
      - {name: LTE 2, band: LTE 2}
      - {name: LTE 4, band: LTE 4}
      - {name: LTE 12, band: LTE 12}
      - {name: LTE 13, band: LTE 13}
      - name: GPRS 850
        band: GSM 850
        conducted_power: 31 dBm
        duty_cycle: 2/8
        duty_basis: GPRS sends in at most two of eight time slots.
  - name: Wi-Fi
    band: 2412-2462 MHz
    conducted_power: 18 ± 1 dBm
    antenna_gain: 2 dBi
report:
  number: EX-1010
