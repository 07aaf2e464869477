"""The output formats that other programs read."""
