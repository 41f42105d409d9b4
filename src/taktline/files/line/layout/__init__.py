"""Finds the task table in a file: its sheet, its header, and which way it runs."""
