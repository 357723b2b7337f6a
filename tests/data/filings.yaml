# Inputs of public filings and product manuals, with the results that the rules give for them.
# The figures were transcribed by a model from excerpts of the sources (model-labelled).
#
#   source         where the inputs and the printed figures come from
#   filled_in      inputs that the source does not state
#   expect         the right results, in the names of the results JSON, to a relative 1e-4
#   printed        what the source printed
#   source_agrees  false where the source slipped or read a rule differently

- id: wifi-2452-mpe
  source: https://fcc.report/FCC-ID/KA2MG112AA1/2555923
  source_agrees: true
  inputs:
    exposure: {separation: 0.2 m, population: general}
    rules: [fcc]
    transmitters:
    - {name: 2.4 GHz radio, frequency: 2452 MHz, conducted_power: 26.09 dBm, antenna_gain: 3 dBi}
  expect:
  - {rules: fcc, transmitter: 2.4 GHz radio, method: fcc-mpe, value: 0.161336, limit: 1, unit: mW/cm2, passed: true, min_distance_cm: 8.03332}
  printed:
  - {transmitter: 2.4 GHz radio, method: fcc-mpe, value: '0.16', limit: '1', unit: mW/cm2}

- id: link-2g4-6dbi-mpe
  source: https://fcc.report/FCC-ID/SWX-AF2X/2713940
  source_agrees: true
  inputs:
    exposure: {separation: 20 cm, population: general}
    rules: [fcc]
    transmitters:
    - {name: 2.4 GHz radio, conducted_power: 985.37 mW, antenna_gain: 6 dBi, band: 2400-2483.5 MHz}
  expect:
  - {rules: fcc, transmitter: 2.4 GHz radio, method: fcc-mpe, value: 0.780422, limit: 1, unit: mW/cm2, passed: true, min_distance_cm: 17.6683}
  printed:
  - {transmitter: 2.4 GHz radio, method: fcc-mpe, value: '0.78', limit: '1', unit: mW/cm2}

- id: wifi-erp-wrong-limit-distance
  source: https://fcc.report/FCC-ID/2ABCB-RPI32/2912429
  source_agrees: false
  filled_in: [separation]
  inputs:
    exposure: {population: general, separation: 20 cm}
    rules: [fcc]
    transmitters:
    - {name: 2.4 GHz radio, frequency: 2462 MHz, erp: 118.89 mW}
  expect:
  - {rules: fcc, transmitter: 2.4 GHz radio, method: fcc-mpe, value: 0.0388039, limit: 1, unit: mW/cm2, passed: true, min_distance_cm: 3.93974}
  printed:
  - {transmitter: 2.4 GHz radio, method: fcc-mpe, limit: '0.6', unit: mW/cm2, min_distance_cm: '5.1'}

- id: cdma-800-radiated-mpe
  source: https://fcc.report/FCC-ID/X2U-SHAMU-M2M/1292097
  source_agrees: true
  inputs:
    exposure: {separation: 20 cm, population: general}
    rules: [fcc]
    transmitters:
    - {name: CDMA 800, frequency: 824.7 MHz, eirp: 23.95 dBm}
  expect:
  - {rules: fcc, transmitter: CDMA 800, method: fcc-mpe, value: 0.0494004, limit: 0.5498, unit: mW/cm2, passed: true, min_distance_cm: 5.99505}
  printed:
  - {transmitter: CDMA 800, method: fcc-mpe, value: '0.0494', limit: '0.5498', unit: mW/cm2}

- id: uhf-698-dipole-distance
  source: https://fcc.report/FCC-ID/DD4P10TD/4077558
  source_agrees: true
  filled_in: [separation]
  inputs:
    exposure: {population: general, separation: 20 cm}
    rules: [fcc]
    transmitters:
    - {name: UHF, frequency: 698 MHz, conducted_power: 100 mW, antenna_gain: 2.15 dBi, duty_cycle: 100 %}
  expect:
  - {rules: fcc, transmitter: UHF, method: fcc-mpe, value: 0.0326385, limit: 0.465333, unit: mW/cm2, passed: true, min_distance_cm: 5.29679}
  printed:
  - {transmitter: UHF, method: fcc-mpe, limit: '0.47', unit: mW/cm2, min_distance_cm: '5.3'}

- id: radar-76ghz-mpe
  source: https://fcc.report/FCC-ID/L2C0038TR/1084984
  source_agrees: true
  inputs:
    exposure: {separation: 20 cm, population: general}
    rules: [fcc]
    transmitters:
    - {name: FMCW radar, frequency: 76.5 GHz, eirp: 0.304 W}
  expect:
  - {rules: fcc, transmitter: FMCW radar, method: fcc-mpe, value: 0.0604789, limit: 1, unit: mW/cm2, passed: true, min_distance_cm: 4.91849}
  printed:
  - {transmitter: FMCW radar, method: fcc-mpe, value: '0.0605', unit: mW/cm2}

- id: manual-915-cable-loss-25cm-mpe
  source: a product manual
  source_agrees: true
  inputs:
    exposure: {separation: 25 cm, population: general}
    rules: [fcc]
    transmitters:
    - {name: 915 MHz radio, frequency: 915 MHz, conducted_power: 30.0 dBm, antenna_gain: 0 dBi, cable_loss: 1 dB}
  expect:
  - {rules: fcc, transmitter: 915 MHz radio, method: fcc-mpe, value: 0.101137, limit: 0.61, unit: mW/cm2, passed: true, min_distance_cm: 10.1796}
  printed:
  - {transmitter: 915 MHz radio, method: fcc-mpe, value: '0.101', limit: '0.610', unit: mW/cm2}

- id: manual-2400-0dbi-mpe
  source: a product manual
  source_agrees: true
  inputs:
    exposure: {separation: 20 cm, population: general}
    rules: [fcc]
    transmitters:
    - {name: 2.4 GHz radio, frequency: 2400 MHz, conducted_power: 16.00 dBm, antenna_gain: 0 dBi}
  expect:
  - {rules: fcc, transmitter: 2.4 GHz radio, method: fcc-mpe, value: 0.00792009, limit: 1, unit: mW/cm2, passed: true, min_distance_cm: 1.7799}
  printed:
  - {transmitter: 2.4 GHz radio, method: fcc-mpe, value: '0.007920', limit: '1', unit: mW/cm2}

- id: manual-airband-145w-occupational-distance
  source: a product manual
  source_agrees: true
  filled_in: [separation]
  inputs:
    exposure: {population: occupational, separation: 20 cm}
    rules: [fcc]
    transmitters:
    - {name: VHF AM, frequency: 118.000 MHz, conducted_power: 145 W, antenna_gain: 2 dBi}
  expect:
  - {rules: fcc, transmitter: VHF AM, method: fcc-mpe, value: 45.7191, limit: 1, unit: mW/cm2, passed: false, min_distance_cm: 135.232}
  printed:
  - {transmitter: VHF AM, method: fcc-mpe, unit: mW/cm2, min_distance_cm: 1.4e2}

- id: link-5785-35dbi-eirp
  source: https://fcc.report/FCC-ID/TV7RB912G-5HPNDM/3410560
  source_agrees: true
  filled_in: [separation]
  inputs:
    exposure: {separation: 20 cm}
    rules: [fcc]
    transmitters:
    - {name: 5.8 GHz radio, frequency: 5785 MHz, conducted_power: 0.550405 W, antenna_gain: 35 dBi, cable_loss: 0.0 dB}
  expect:
  - {transmitter: 5.8 GHz radio, eirp_mw: 1740530.0}
  printed:
  - {transmitter: 5.8 GHz radio, method: eirp, value: '62.407', unit: dBm}

- id: sar-based-erp-not-greater-a
  source: https://device.report/m/47137bc52a4d6728f424feb51ad7f2ed9691f6bac06083ee20d4df3f64e1aa02
  source_agrees: false
  filled_in: [frequency]
  inputs:
    exposure: {separation: 5 mm}
    rules: [fcc]
    transmitters:
    - {name: Radio, conducted_power: 2.16 dBm, antenna_gain: -0.68 dBi, frequency: 2480 MHz}
  expect:
  - {transmitter: Radio, eirp_mw: 1.40605}
  - {rules: fcc, transmitter: Radio, method: fcc-sar-based, value: 1.64437, limit: 2.71721, unit: mW, passed: true}
  printed:
  - {transmitter: Radio, method: eirp, value: '1.48', unit: dBm}
  - {transmitter: Radio, method: fcc-sar-based, value: '0.86', limit: '2.72', unit: mW}

- id: ble-measured-plus-tune-up-v06
  source: https://manuals.plus/m/c20e26edbff861794d5d8e9b9df0473e1e3df63ae310f79dcc7ce9d5e704db26
  source_agrees: true
  filled_in: [antenna_gain]
  inputs:
    exposure: {separation: 5 mm, population: general, body: head-trunk}
    rules: [fcc-v06]
    transmitters:
    - {name: BLE, frequency: 2402 MHz, conducted_power: 3.920 dBm, tune_up: 1 dB, antenna_gain: 0 dBi}
  expect:
  - {rules: fcc-v06, transmitter: BLE, method: fcc-v06-sar, value: 0.962313, limit: 3.0, unit: '', rounded_value: 0.9, passed: true}
  printed:
  - {transmitter: BLE, method: fcc-v06-sar, value: '0.962', limit: '3', unit: ''}

- id: wifi-near-limit-v06
  source: https://device.report/m/64a521294f5b6870cf6c90ecc971dde5fd9af4e6c19605608bad7bc9a8c6fbfa
  source_agrees: true
  filled_in: [antenna_gain]
  inputs:
    exposure: {separation: 5 mm, population: general, body: head-trunk}
    rules: [fcc-v06]
    transmitters:
    - {name: Wi-Fi, frequency: 2412 MHz, conducted_power: 8 dBm, tune_up: 1 dB, antenna_gain: 0 dBi}
  expect:
  - {rules: fcc-v06, transmitter: Wi-Fi, method: fcc-v06-sar, value: 2.46728, limit: 3.0, unit: '', rounded_value: 2.5, passed: true}
  printed:
  - {transmitter: Wi-Fi, method: fcc-v06-sar, value: '2.467', limit: '3.0', unit: ''}

- id: radio-2406-field-strength-v06
  source: https://fcc.report/FCC-ID/2AFEJ-HWT19A/4433181
  source_agrees: true
  inputs:
    exposure: {separation: 5 mm, population: general, body: head-trunk}
    rules: [fcc-v06]
    transmitters:
    - {name: 2.4 GHz radio, frequency: 2.406 GHz, field_strength: 96.72 dBuV/m @ 3 m, antenna_gain: 0 dBi}
  expect:
  - {transmitter: 2.4 GHz radio, eirp_mw: 1.40968}
  - {rules: fcc-v06, transmitter: 2.4 GHz radio, method: fcc-v06-sar, value: 0.43732, limit: 3.0, unit: '', rounded_value: 0.3, passed: true}
  printed:
  - {transmitter: 2.4 GHz radio, method: eirp, value: '1.41', unit: mW}
  - {transmitter: 2.4 GHz radio, method: fcc-v06-sar, value: '0.44', limit: '3', unit: ''}

- id: radio-2402-eirp-for-conducted-v06
  source: https://fcc.report/FCC-ID/YHXESQ-3040C5/2352649
  source_agrees: false
  inputs:
    exposure: {separation: 5 mm, population: general, body: head-trunk}
    rules: [fcc-v06]
    transmitters:
    - {name: 2.4 GHz radio, frequency: 2.402 GHz, conducted_power: -3.04 dBm, antenna_gain: 0.71 dBi}
  expect:
  - {transmitter: 2.4 GHz radio, eirp_mw: 0.58479}
  - {rules: fcc-v06, transmitter: 2.4 GHz radio, method: fcc-v06-sar, value: 0.153928, limit: 3.0, unit: '', rounded_value: 0.0, passed: true}
  printed:
  - {transmitter: 2.4 GHz radio, method: eirp, value: '0.5848', unit: mW}
  - {transmitter: 2.4 GHz radio, method: fcc-v06-sar, value: '0.1813', limit: '3.0', unit: ''}

- id: radio-2480-0mm-rounded-3mw-v06
  source: https://fcc.report/FCC-ID/ZNFHBSS80/3157154
  source_agrees: true
  filled_in: [antenna_gain]
  inputs:
    exposure: {separation: 0 mm, population: general, body: head-trunk}
    rules: [fcc-v06]
    transmitters:
    - {name: 2.4 GHz radio, frequency: 2480 MHz, conducted_power: 5 dBm, antenna_gain: 0 dBi}
  expect:
  - {rules: fcc-v06, transmitter: 2.4 GHz radio, method: fcc-v06-sar, value: 0.995992, limit: 3.0, unit: '', rounded_value: 0.9, passed: true}
  printed:
  - {transmitter: 2.4 GHz radio, method: fcc-v06-sar, value: '0.945', limit: '3.0', unit: ''}

- id: radio-2402-sub-dbm-v06
  source: https://fcc.report/FCC-ID/2AB3E-IPA19C/2719268
  source_agrees: true
  filled_in: [antenna_gain]
  inputs:
    exposure: {separation: 5 mm, population: general, body: head-trunk}
    rules: [fcc-v06]
    transmitters:
    - {name: 2.4 GHz radio, frequency: 2402 MHz, conducted_power: 0.52 dBm, antenna_gain: 0 dBi}
  expect:
  - {rules: fcc-v06, transmitter: 2.4 GHz radio, method: fcc-v06-sar, value: 0.349395, limit: 3.0, unit: '', rounded_value: 0.3, passed: true}
  printed:
  - {transmitter: 2.4 GHz radio, method: fcc-v06-sar, value: '0.35', limit: '3.0', unit: ''}

- id: radio-2480-three-channels-v06
  source: https://fcc.report/FCC-ID/2AGYNBT1502/3255986
  source_agrees: true
  filled_in: [antenna_gain]
  inputs:
    exposure: {separation: 5 mm, population: general, body: head-trunk}
    rules: [fcc-v06]
    transmitters:
    - {name: 2.4 GHz radio, frequency: 2480 MHz, conducted_power: 6.41 dBm, antenna_gain: 0 dBi}
  expect:
  - {rules: fcc-v06, transmitter: 2.4 GHz radio, method: fcc-v06-sar, value: 1.37802, limit: 3.0, unit: '', rounded_value: 1.3, passed: true}
  printed:
  - {transmitter: 2.4 GHz radio, method: fcc-v06-sar, value: '1.378', limit: '3.0', unit: ''}

- id: card-reader-1g-and-10g-v06
  source: https://fcc.report/FCC-ID/YRWCRONE/3223223
  source_agrees: true
  filled_in: [antenna_gain]
  inputs:
    exposure: {separation: 5 mm, population: general, body: head-trunk}
    rules: [fcc-v06]
    transmitters:
    - {name: 2.4 GHz radio, frequency: 2.4 GHz, conducted_power: 3.8 dBm, antenna_gain: 0 dBi}
  expect:
  - {rules: fcc-v06, transmitter: 2.4 GHz radio, method: fcc-v06-sar, value: 0.743251, limit: 3.0, unit: '', rounded_value: 0.6, passed: true}
  printed:
  - {transmitter: 2.4 GHz radio, method: fcc-v06-sar, value: '0.74', limit: '3.0', unit: ''}

- id: radio-2442-duty-not-applied-v06
  source: https://fcc.report/FCC-ID/MG3-R32140B/3973468
  source_agrees: false
  filled_in: [antenna_gain]
  inputs:
    exposure: {separation: 5 mm, population: general, body: head-trunk}
    rules: [fcc-v06]
    transmitters:
    - {name: 2.4 GHz radio, frequency: 2.442 GHz, conducted_power: 7.02 dBm, duty_cycle: 11.00 %, antenna_gain: 0 dBi}
  expect:
  - {rules: fcc-v06, transmitter: 2.4 GHz radio, method: fcc-v06-sar, value: 0.173099, limit: 3.0, unit: '', rounded_value: 0.3, passed: true}
  printed:
  - {transmitter: 2.4 GHz radio, method: fcc-v06-sar, value: '1.57', limit: '3', unit: ''}

- id: smart-key-433-v06
  source: https://fccid.ai/document/bc41361829be65f7045da50c1b82612b6343e772ce11fe51997b1aee634237a0
  source_agrees: true
  filled_in: [antenna_gain]
  inputs:
    exposure: {separation: 5 mm, population: general, body: head-trunk}
    rules: [fcc-v06]
    transmitters:
    - {name: Smart key, frequency: 0.43392 GHz, conducted_power: 7 mW, antenna_gain: 0 dBi}
  expect:
  - {rules: fcc-v06, transmitter: Smart key, method: fcc-v06-sar, value: 0.922216, limit: 3.0, unit: '', rounded_value: 0.9, passed: true}
  printed:
  - {transmitter: Smart key, method: fcc-v06-sar, value: '0.9', limit: '3.0', unit: ''}

- id: toy-car-2480-mw-threshold-v06
  source: https://fcc.report/FCC-ID/BY34817-24GG/3896470
  source_agrees: true
  inputs:
    exposure: {separation: 5 mm, population: general, body: head-trunk}
    rules: [fcc-v06]
    transmitters:
    - {name: 2.4 GHz radio, frequency: 2480 MHz, conducted_power: -17.0 dBm, tune_up: 3 dB, antenna_gain: 0 dBi}
  expect:
  - {rules: fcc-v06, transmitter: 2.4 GHz radio, method: fcc-v06-sar, value: 0.0125388, limit: 3.0, unit: '', rounded_value: 0.0, passed: true}
  printed:
  - {transmitter: 2.4 GHz radio, method: fcc-v06-sar, value: '0.04', limit: '9.53', unit: mW}

- id: toy-heli-2460-field-tolerance-v06
  source: https://fcc.report/FCC-ID/PQN44497RX2G4/2645324
  source_agrees: true
  inputs:
    exposure: {separation: 5 mm, population: general, body: head-trunk}
    rules: [fcc-v06]
    transmitters:
    - {name: 2.4 GHz radio, frequency: 2460 MHz, field_strength: 93.2 dBuV/m @ 3 m, tune_up: 3 dB, antenna_gain: 0 dBi}
  expect:
  - {rules: fcc-v06, transmitter: 2.4 GHz radio, method: fcc-v06-sar, value: 0.3923, limit: 3.0, unit: '', rounded_value: 0.3, passed: true}
  printed:
  - {transmitter: 2.4 GHz radio, method: fcc-v06-sar, value: '1.251', limit: '9.56', unit: mW}

- id: rfid-13m56-wrong-step-v06
  source: https://fcc.report/FCC-ID/U9C-IDENTIQUIK/4059964
  source_agrees: false
  inputs:
    exposure: {separation: 5 mm, population: general, body: head-trunk}
    rules: [fcc-v06]
    transmitters:
    - {name: 13.56 MHz radio, frequency: 13.56 MHz, eirp: 0.0000336 mW}
  expect:
  - {rules: fcc-v06, transmitter: 13.56 MHz radio, method: fcc-v06-sar, value: 3.36e-05, limit: 442.974, unit: mW, passed: true}
  printed:
  - {transmitter: 13.56 MHz radio, method: fcc-v06-sar, value: '7.82e-7', limit: '3', unit: ''}

- id: lf-125khz-minus-107-v06
  source: https://fccid.io/2AA2X-1500011824/RF-Exposure-Info/RF-exposure-4202494
  source_agrees: false
  filled_in: [measuring distance]
  inputs:
    exposure: {separation: 20 mm, population: general, body: head-trunk}
    rules: [fcc-v06]
    transmitters:
    - {name: 125 kHz radio, frequency: 125 kHz, field_strength: 49.52 dBuV/m @ 3 m}
  expect:
  - {rules: fcc-v06, transmitter: 125 kHz radio, method: fcc-v06-sar, value: 2.68609e-05, limit: 925.699, unit: mW, passed: true}
  printed:
  - {transmitter: 125 kHz radio, method: fcc-v06-sar, value: '0.000001786487', unit: mW}

- id: ised5-wifi-module-eirp
  source: https://fcc.report/FCC-ID/QOQWF111/2770633
  source_agrees: true
  inputs:
    exposure: {separation: 20 cm}
    rules: [fcc, ised-5]
    transmitters:
    - {name: WLAN, frequency: 2412 MHz, conducted_power: 19.15 dBm, antenna_gain: 2.2 dBi}
  expect:
  - {transmitter: WLAN, eirp_mw: 136.458}
  printed:
  - {transmitter: WLAN, method: eirp, value: '21.35', unit: dBm}
  - {transmitter: WLAN, method: eirp, value: '136.5', unit: mW}

- id: ised5-controlled-base-station-manual
  source: a product manual
  source_agrees: true
  filled_in: [separation]
  inputs:
    exposure: {population: occupational, separation: 20 cm}
    rules: [ised-5]
    transmitters:
    - {name: B420, frequency: 420 MHz, conducted_power: 100 W, antenna_gain: 15 dBi}
    - {name: B462, frequency: 462.5 MHz, conducted_power: 100 W, antenna_gain: 15 dBi}
    - {name: B617, frequency: 617 MHz, conducted_power: 100 W, antenna_gain: 15.6 dBi}
    - {name: B698, frequency: 698 MHz, conducted_power: 100 W, antenna_gain: 15.8 dBi}
    - {name: B1452, frequency: 1452 MHz, conducted_power: 100 W, antenna_gain: 16.6 dBi}
    - {name: B1710, frequency: 1710 MHz, conducted_power: 100 W, antenna_gain: 17.6 dBi}
    - {name: B3400, frequency: 3400 MHz, conducted_power: 100 W, antenna_gain: 16.5 dBi}
    - {name: B5150, frequency: 5150 MHz, conducted_power: 100 W, antenna_gain: 5.84 dBi}
    - {name: B5725, frequency: 5725 MHz, conducted_power: 100 W, antenna_gain: 5.81 dBi}
    simultaneous: []
  expect:
  - {rules: ised-5, transmitter: B420, method: ised-mpe, value: 6291.15, limit: 13.2288, unit: W/m2, passed: false, min_distance_cm: 436.149}
  - {rules: ised-5, transmitter: B462, method: ised-mpe, value: 6291.15, limit: 13.882, unit: W/m2, passed: false, min_distance_cm: 425.764}
  - {rules: ised-5, transmitter: B617, method: ised-mpe, value: 7223.21, limit: 16.0339, unit: W/m2, passed: false, min_distance_cm: 424.498}
  - {rules: ised-5, transmitter: B698, method: ised-mpe, value: 7563.63, limit: 17.0539, unit: W/m2, passed: false, min_distance_cm: 421.195}
  - {rules: ised-5, transmitter: B1452, method: ised-mpe, value: 9093.48, limit: 24.5969, unit: W/m2, passed: false, min_distance_cm: 384.552}
  - {rules: ised-5, transmitter: B1710, method: ised-mpe, value: 11448.0, limit: 26.6928, unit: W/m2, passed: false, min_distance_cm: 414.188}
  - {rules: ised-5, transmitter: B3400, method: ised-mpe, value: 8886.49, limit: 37.6388, unit: W/m2, passed: false, min_distance_cm: 307.31}
  - {rules: ised-5, transmitter: B5150, method: ised-mpe, value: 763.361, limit: 46.3233, unit: W/m2, passed: false, min_distance_cm: 81.1886}
  - {rules: ised-5, transmitter: B5725, method: ised-mpe, value: 758.106, limit: 48.8409, unit: W/m2, passed: false, min_distance_cm: 78.7958}
  printed:
  - {transmitter: B420, method: ised-mpe, value: '4.36', unit: m}
  - {transmitter: B462, method: ised-mpe, value: '4.26', unit: m}
  - {transmitter: B617, method: ised-mpe, value: '4.24', unit: m}
  - {transmitter: B698, method: ised-mpe, value: '4.21', unit: m}
  - {transmitter: B1452, method: ised-mpe, value: '3.85', unit: m}
  - {transmitter: B1710, method: ised-mpe, value: '4.14', unit: m}
  - {transmitter: B3400, method: ised-mpe, value: '3.07', unit: m}
  - {transmitter: B5150, method: ised-mpe, value: '0.81', unit: m}
  - {transmitter: B5725, method: ised-mpe, value: '0.79', unit: m}

- id: ised5-subscriber-density-20cm-manual
  source: a product manual
  source_agrees: true
  inputs:
    exposure: {separation: 20 cm, population: general}
    rules: [ised-5]
    transmitters:
    - {name: Dish54, frequency: 5.4 GHz, conducted_power: 0.004 W, antenna_gain: 24 dBi}
    - {name: Patch54, frequency: 5.4 GHz, conducted_power: 0.020 W, antenna_gain: 17 dBi}
    - {name: Onboard54, frequency: 5.4 GHz, conducted_power: 0.501 W, antenna_gain: 0 dBi}
    - {name: Dish58, frequency: 5.8 GHz, conducted_power: 0.501 W, antenna_gain: 24 dBi}
    - {name: Patch58, frequency: 5.8 GHz, conducted_power: 0.501 W, antenna_gain: 17 dBi}
    simultaneous: []
  expect:
  - {rules: ised-5, transmitter: Dish54, method: ised-mpe, value: 1.9989, limit: 9.30794, unit: W/m2, passed: true, min_distance_cm: 9.26826}
  - {rules: ised-5, transmitter: Patch54, method: ised-mpe, value: 1.99416, limit: 9.30794, unit: W/m2, passed: true, min_distance_cm: 9.25728}
  - {rules: ised-5, transmitter: Onboard54, method: ised-mpe, value: 0.996708, limit: 9.30794, unit: W/m2, passed: true, min_distance_cm: 6.54466}
  - {rules: ised-5, transmitter: Dish58, method: ised-mpe, value: 250.362, limit: 9.77377, unit: W/m2, passed: false, min_distance_cm: 101.224}
  - {rules: ised-5, transmitter: Patch58, method: ised-mpe, value: 49.9537, limit: 9.77377, unit: W/m2, passed: false, min_distance_cm: 45.215}
  printed:
  - {transmitter: Dish54, method: ised-mpe, value: '2.0', unit: W/m2}
  - {transmitter: Patch54, method: ised-mpe, value: '2.0', unit: W/m2}
  - {transmitter: Onboard54, method: ised-mpe, value: '1.0', unit: W/m2}
  - {transmitter: Dish58, method: ised-mpe, value: '250.5', unit: W/m2}
  - {transmitter: Patch58, method: ised-mpe, value: '50.0', unit: W/m2}

- id: ised5-massive-mimo-sector-manual
  source: a product manual
  source_agrees: false
  filled_in: [separation]
  inputs:
    exposure: {population: general, separation: 20 cm}
    rules: [ised-5]
    transmitters:
    - {name: B3450, frequency: 3.45 GHz, eirp: 851 W}
    - {name: B3650, frequency: 3.65 GHz, eirp: 33.84 W}
    - {name: B4900, frequency: 4.9 GHz, eirp: 174 W}
    simultaneous: []
  expect:
  - {rules: ised-5, transmitter: B3450, method: ised-mpe, value: 1693.01, limit: 6.85301, unit: W/m2, passed: false, min_distance_cm: 314.354}
  - {rules: ised-5, transmitter: B3650, method: ised-mpe, value: 67.3225, limit: 7.12207, unit: W/m2, passed: false, min_distance_cm: 61.4904}
  - {rules: ised-5, transmitter: B4900, method: ised-mpe, value: 346.162, limit: 8.70995, unit: W/m2, passed: false, min_distance_cm: 126.085}
  printed:
  - {transmitter: B3450, method: ised-mpe, limit: '6.85', unit: W/m2}
  - {transmitter: B3450, method: ised-mpe, value: '3.14', unit: m}
  - {transmitter: B3650, method: ised-mpe, limit: '7.12', unit: W/m2}
  - {transmitter: B3650, method: ised-mpe, value: '0.61', unit: m}
  - {transmitter: B4900, method: ised-mpe, value: '1.16', unit: m}

- id: ised5-controlled-limit-in-public-table-manual
  source: https://manualshive.com/en/manual/cambium-networks/pmp-450-ap/485709?page=286
  source_agrees: false
  filled_in: [separation]
  inputs:
    exposure: {population: general, separation: 20 cm}
    rules: [ised-5]
    transmitters:
    - {name: Sector2400, frequency: 2.4 GHz, conducted_power: 0.079 W, antenna_gain: 17 dBi}
    - {name: Reflector2400, frequency: 2.4 GHz, conducted_power: 0.040 W, antenna_gain: 20 dBi}
    - {name: Reflector3500, frequency: 3.5 GHz, conducted_power: 0.316 W, antenna_gain: 20 dBi}
    simultaneous: []
  expect:
  - {rules: ised-5, transmitter: Sector2400, method: ised-mpe, value: 7.87693, limit: 5.34776, unit: W/m2, passed: false, min_distance_cm: 24.273}
  - {rules: ised-5, transmitter: Reflector2400, method: ised-mpe, value: 7.95775, limit: 5.34776, unit: W/m2, passed: false, min_distance_cm: 24.3972}
  - {rules: ised-5, transmitter: Reflector3500, method: ised-mpe, value: 62.8662, limit: 6.92073, unit: W/m2, passed: false, min_distance_cm: 60.2786}
  printed:
  - {transmitter: Sector2400, method: ised-mpe, limit: '5.35', unit: W/m2}
  - {transmitter: Sector2400, method: ised-mpe, value: '0.24', unit: m}
  - {transmitter: Reflector2400, method: ised-mpe, value: '0.24', unit: m}
  - {transmitter: Reflector3500, method: ised-mpe, limit: '37.10', unit: W/m2}
  - {transmitter: Reflector3500, method: ised-mpe, value: '0.26', unit: m}

- id: ised5-repeater-tolerance-dropped-manual
  source: https://www.manualshelf.com/manual/radio-activity/ka900/user-s-manual-english/page-8.html
  source_agrees: false
  filled_in: [separation]
  inputs:
    exposure: {population: general, separation: 20 cm}
    rules: [fcc, ised-5]
    transmitters:
    - {name: VHF, frequency: 150 MHz, conducted_power: 25 W, tune_up: 20 %, antenna_gain: 8 dBi}
    - {name: UHF, frequency: 407 MHz, conducted_power: 25 W, tune_up: 20 %, antenna_gain: 8 dBi}
    - {name: B800, frequency: 806 MHz, conducted_power: 25 W, tune_up: 20 %, antenna_gain: 8 dBi}
    - {name: UHFmax, frequency: 406.1 MHz, conducted_power: 25 W, tune_up: 20 %, antenna_gain: 9.1 dBi}
    simultaneous: []
  expect:
  - {rules: ised-5, transmitter: VHF, method: ised-mpe, value: 376.575, limit: 1.291, unit: W/m2, passed: false, min_distance_cm: 341.58}
  - {rules: fcc, transmitter: VHF, method: fcc-mpe, value: 37.6575, limit: 0.2, unit: mW/cm2, passed: false, min_distance_cm: 274.436}
  - {rules: fcc, transmitter: UHF, method: fcc-mpe, value: 37.6575, limit: 0.271333, unit: mW/cm2, passed: false, min_distance_cm: 235.616}
  - {rules: fcc, transmitter: B800, method: fcc-mpe, value: 37.6575, limit: 0.537333, unit: mW/cm2, passed: false, min_distance_cm: 167.43}
  - {rules: ised-5, transmitter: UHFmax, method: ised-mpe, value: 485.122, limit: 1.58809, unit: W/m2, passed: false, min_distance_cm: 349.557}
  printed:
  - {transmitter: VHF, method: ised-mpe, limit: '1.291', unit: W/m2}
  - {transmitter: VHF, method: fcc-mpe, value: '2.75', unit: m}
  - {transmitter: UHF, method: fcc-mpe, value: '2.36', unit: m}
  - {transmitter: B800, method: fcc-mpe, value: '1.67', unit: m}
  - {transmitter: UHFmax, method: ised-mpe, value: '3.2', unit: m}

- id: cell-gprs-module-max-gain
  source: https://fcc.report/FCC-ID/RI7UC864G/944564
  source_agrees: true
  inputs:
    exposure: {separation: 20 cm, population: general}
    rules: [fcc]
    transmitters:
    - {name: GPRS850, frequency: 824 MHz, conducted_power: 32.13 dBm, antenna_gain: 3 dBi, duty_cycle: 25 %}
  expect:
  - {rules: fcc, transmitter: GPRS850, method: fcc-mpe, value: 0.162058, limit: 0.549333, unit: mW/cm2, passed: true, min_distance_cm: 10.8629, max_gain_dbi: 8.30166}
  printed:
  - {transmitter: GPRS850, method: fcc-mpe, value: '0.162058', limit: '0.549333333', unit: mW/cm2}
  - {transmitter: GPRS850, method: fcc-mpe, value: '8.301657993', unit: dBi}
