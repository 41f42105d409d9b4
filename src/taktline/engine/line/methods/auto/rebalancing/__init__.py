"""Rebalancing: prices bound the moves that a cycle time needs, and guide a beam that starts from the current plan."""
