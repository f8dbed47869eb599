"""Thermal limits by STM's and TRAMEC's methods."""
