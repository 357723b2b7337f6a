"""Files to a frozen `Device`, or to located errors."""
