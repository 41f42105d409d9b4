"""Assembly line balancing."""
