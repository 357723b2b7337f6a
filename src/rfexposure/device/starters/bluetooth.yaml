device:
  name: Bluetooth sensor
  model: BS-1
  applicant: Example Devices Ltd.
  # Until these are filled in, the exhibit is marked DRAFT. With only one of them,
  # only that country's rules apply.
  # fcc_id: 2AXYZ-BS1
  # ic: 99999-BS1
  # pmn: Bluetooth sensor
  # hvin: BS-1

exposure:
  separation: 20 cm          # antenna to person; under 20 cm is portable; or auto
  # body: limb               # head-trunk (the default), limb or implant
  # basis: The sensor is fixed to a wall.

transmitters:
  - name: Bluetooth LE
    band: 2402-2480 MHz      # or one frequency, like frequency: 13.56 MHz
    conducted_power: 4 dBm   # or eirp, erp, or field_strength: 95.2 dBuV/m @ 3 m
    tune_up: 1 dB            # how far the power may rise in production
    antenna_gain: 2 dBi
    # antenna: PCB trace antenna
    # cable_loss: 0.5 dB
    # duty_cycle: 25 %       # 100 % if left out
    # duty_basis: The protocol sends for at most 2.5 ms in every 10 ms.

# With several transmitters, all run together unless you list those that do:
# simultaneous: [[Bluetooth LE, Wi-Fi]]
