"""Expressions, steps, checks, units and their printing. Knows no mechanics."""
