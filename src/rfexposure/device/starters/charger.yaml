device:
  name: Wireless charger
  model: WC-1
  applicant: Example Devices Ltd.
  # Until these are filled in, the exhibit is marked DRAFT. With only one of them,
  # only that country's rules apply.
  # fcc_id: 2AXYZ-WC1
  # ic: 99999-WC1
  # pmn: Wireless charger
  # hvin: WC-1

exposure:
  separation: 20 cm          # every side must be read at this distance, or nearer
  # basis: The charger lies on a desk.

transmitters:
  - name: Charging coil
    band: 111-148 kHz
    conducted_power: 15 W    # into all the coils together
    tune_up: 0 dB
    charger:
      elements: 1            # the number of transmitting coils
      power_per_element: 15 W
      contact: true          # the client touches the charger
      # all_loaded: true     # with several coils: all were at full load for the readings
    measured:
      # report: Report RF-0001-M
      readings:              # replace these with yours, or name a sheet: readings.xlsx
        - {side: Front, load: Full, distance: 20 cm, e_field: 1.2 V/m, h_field: 0.11 A/m}
        - {side: Back, load: Full, distance: 20 cm, e_field: 1.1 V/m, h_field: 0.12 A/m}
        - {side: Left, load: Full, distance: 20 cm, e_field: 1.3 V/m, h_field: 0.10 A/m}
        - {side: Right, load: Full, distance: 20 cm, e_field: 1.2 V/m, h_field: 0.13 A/m}
        - {side: Top, load: Full, distance: 20 cm, e_field: 1.9 V/m, h_field: 0.24 A/m}
