"""Trantorque M keyless bushings."""
