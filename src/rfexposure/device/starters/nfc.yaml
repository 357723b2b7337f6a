device:
  name: Door reader
  model: DR-1
  applicant: Example Devices Ltd.
  # Until these are filled in, the exhibit is marked DRAFT. With only one of them,
  # only that country's rules apply.
  # fcc_id: 2AXYZ-DR1
  # ic: 99999-DR1
  # pmn: Door reader
  # hvin: DR-1

exposure:
  separation: 20 cm          # antenna to person; under 20 cm is portable
  # basis: The reader is fixed to a wall.

transmitters:
  - name: NFC
    band: 13.553-13.567 MHz
    # Type the raw reading from your test report, in dBuV/m, then @ and its real distance in m.
    # Remove the # before it, and delete the line of the eirp.
    # field_strength:
    eirp: -40 dBm            # it stands in until you have the field strength
    tune_up: 1 dB            # how far the power may rise in production
    antenna_gain: 0 dBi      # labs file 0 dBi; a lossy loop hides more power
    # antenna: PCB loop
