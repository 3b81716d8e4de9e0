"""Antenna theory in numpy and scipy: arrays in, arrays out, in SI units and radians."""
