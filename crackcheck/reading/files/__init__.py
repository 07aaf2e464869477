"""Turns the bytes of a file into values, and records the line of each value."""
