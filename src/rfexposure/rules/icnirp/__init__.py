"""What the markets that follow ICNIRP share: levels, routes and sums."""
