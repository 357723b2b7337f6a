# A device file for rfexposure. Fill in the names and every empty key, then run:
#   rfexposure check FILE    to see the result, and where the table's own results differ
#   rfexposure build FILE    to write the exhibit
# Every quantity needs its unit. Indent with spaces. A line that starts with # is ignored.

device:
  name: Name of the product
  model: Model number
  applicant: Name of the applicant
  # Until these are filled in, the exhibit is marked DRAFT. With only one of them,
  # only that country's rules apply.
  # fcc_id: 2AXYZ-BS1
  # ic: 99999-BS1
