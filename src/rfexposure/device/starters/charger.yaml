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
    # A charger is judged by its measured fields. Remove the # from the lines below, and
    # type each of your readings with its unit: E in V/m, and H in A/m or µT. Or name a sheet that
    # holds them, like readings: fields.xlsx
    # measured:
    #   report:              # the test report that they come from
    #   readings:
    #     - {side: Front, load: , distance: , e_field: , h_field: }
    #     - {side: Back, load: , distance: , e_field: , h_field: }
    #     - {side: Left, load: , distance: , e_field: , h_field: }
    #     - {side: Right, load: , distance: , e_field: , h_field: }
    #     - {side: Top, load: , distance: , e_field: , h_field: }
