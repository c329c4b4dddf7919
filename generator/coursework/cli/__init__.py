"""The command line: a thin layer over the Python API."""

from coursework.cli.app import main

__all__ = ["main"]
