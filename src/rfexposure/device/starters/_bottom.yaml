# report:
#   layout: report           # report, brief, section or letter
#   number: RF-0001
#   date: 2025-03-31
#   lab:
#     name: Example Test Laboratory
