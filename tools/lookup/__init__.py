"""The general look-up of plain catalogue values."""
