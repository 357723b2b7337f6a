# A device file for rfexposure. Replace the example values with your own, then run:
#   rfexposure check FILE    to see the result
#   rfexposure build FILE    to write the exhibit
# Every quantity needs its unit. Indent with spaces. A line that starts with # is ignored.
