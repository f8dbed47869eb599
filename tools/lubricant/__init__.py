"""Oils and greases: factory fills, quantities, equivalents and what may be mixed."""
