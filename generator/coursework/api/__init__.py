"""The functions behind both the command line and the Python API. `coursework` itself exports them."""
