device:
  name: LTE module
  model: LM-1
  applicant: Example Devices Ltd.
  # Until these are filled in, the exhibit is marked DRAFT. With only one of them,
  # only that country's rules apply.
  # fcc_id: 2AXYZ-LM1
  # ic: 99999-LM1
  # pmn: LTE module
  # hvin: LM-1

exposure:
  separation: 20 cm          # antenna to person, in any host

transmitters:
  - name: Cellular
    conducted_power: 23 dBm
    tune_up: 2 dB            # how far the power may rise in production
    antenna_gain: auto       # finds the highest gain for each band; or type one, like 2 dBi
    modes:                   # a band by name means its uplink, and brings the service's cap
      - {name: LTE 2, band: LTE 2}
      - {name: LTE 4, band: LTE 4}
      - {name: LTE 12, band: LTE 12}
      # - {name: Private band, band: 896-901 MHz, radiated_limit: 3 W ERP}
  # The gains leave room for a radio that runs at the same time:
  # - {name: Wi-Fi, band: 2412-2462 MHz, conducted_power: 18 ± 1 dBm, antenna_gain: 2 dBi}
