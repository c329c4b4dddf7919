"""Strength of power-plant components."""
