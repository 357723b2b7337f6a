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
    field_strength: 55.9 dBuV/m @ 3 m   # the raw reading, at its real distance
    tune_up: 1 dB            # how far the power may rise in production
    antenna_gain: 0 dBi      # labs file 0 dBi; a lossy loop hides more power
    # antenna: PCB loop
