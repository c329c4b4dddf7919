"""Runs work on a course side by side, here or on a cluster."""
