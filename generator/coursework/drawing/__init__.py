"""The drawing kit. Points are complex numbers, in millimetres on the page, with y up."""
