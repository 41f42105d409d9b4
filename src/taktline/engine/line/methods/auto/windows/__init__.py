"""Annealing for long lines, a window of stations at a time, in which the stations also change their order."""
