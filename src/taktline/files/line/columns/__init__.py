"""Finds what each column of the task table is for."""
