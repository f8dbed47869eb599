"""Proof of the bundled tables and passages against the original texts."""
