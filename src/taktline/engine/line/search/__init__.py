"""What the methods share: the integer instance, the best plan, bounds, and the account of a workplace."""
