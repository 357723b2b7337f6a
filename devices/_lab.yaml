# What the examples share. Every company and identifier here is invented.
device:
  applicant: Example Devices Ltd.
  applicant_address: 1 Sample Street, Exampleton
report:
  lab:
    name: Example Test Laboratory
    address: 100 Specimen Road, Exampleton
    logo: drawings/lab-logo.svg
