"""Reads the order of the tasks, in whichever form the file gives it."""
