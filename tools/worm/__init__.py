"""Worm gearboxes: self-locking for both makers, and TRAMEC's shaft loads and table values."""
