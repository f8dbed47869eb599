"""Duty cycles from files: tables of segments and sampled drive traces. `reader` is the way in."""
