"""From a worksheet's entries to TeX, and to text that a calculator takes."""
