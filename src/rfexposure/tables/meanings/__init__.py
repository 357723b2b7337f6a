"""What each table and column is, from the guesses, the cells and what the user says."""
