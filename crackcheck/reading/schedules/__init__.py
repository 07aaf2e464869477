"""Reads schedules: tables that have a row of headings and then one member in each row."""
