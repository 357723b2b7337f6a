"""What a page says of radios in their data sheets' terms, and of the modes that run together."""
