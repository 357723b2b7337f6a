# A device file for rfexposure. Replace the example values with your own, then run:
#   rfexposure check FILE    to see the result
#   rfexposure build FILE    to write the exhibit
# The exhibit is a DRAFT until each example is replaced or confirmed: see 'examples' at the end.
# Every quantity needs its unit. Indent with spaces. A line that starts with # is ignored.
