"""Simulated annealing for every feature and goal. Precedence always holds; other rules may break, at a price."""
