"""A `Device` to an `Assessment`: power chain, routes, sums, headroom and warnings."""
