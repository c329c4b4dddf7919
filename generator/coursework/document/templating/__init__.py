"""Runs templates, which may be anyone's, in Jinja's sandbox and within limits."""
