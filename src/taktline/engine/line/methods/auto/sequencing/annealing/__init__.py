"""Annealing that moves tasks within and between the orders of stations, and works each changed station out afresh."""
