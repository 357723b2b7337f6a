"""Each mode as a `Source`, once its values are read and seen to hold together."""
