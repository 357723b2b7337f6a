"""What every reader of a user's file shares: its text, values that know their line, and errors."""
