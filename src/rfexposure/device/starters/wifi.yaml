device:
  name: Wi-Fi access point
  model: AP-1
  applicant: Example Devices Ltd.
  # Until these are filled in, the exhibit is marked DRAFT. With only one of them,
  # only that country's rules apply.
  # fcc_id: 2AXYZ-AP1
  # ic: 99999-AP1
  # pmn: Wi-Fi access point
  # hvin: AP-1

exposure:
  separation: 20 cm          # antenna to person; under 20 cm is portable; or auto
  # basis: The access point is fixed to a ceiling.

# These two bands run together. Make them modes of one transmitter if they never do.
transmitters:
  - name: Wi-Fi 2.4 GHz
    band: 2412-2462 MHz
    power_per_chain: 17 dBm  # the highest of any mode; or name a table under channels
    chains: 2
    tune_up: 1 dB            # how far the power may rise in production
    antenna_gain: 3 dBi      # of each antenna
    # mimo: uncorrelated     # only if the chains never send the same signal
  - name: Wi-Fi 5 GHz
    power_per_chain: 14 dBm
    chains: 3
    tune_up: 1.5 dB
    antenna_gain: 4 dBi
    modes:
      - {name: U-NII-1, band: 5180-5240 MHz}
      - {name: U-NII-3, band: 5745-5825 MHz}
