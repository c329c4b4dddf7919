"""The rules of the command `check`."""
