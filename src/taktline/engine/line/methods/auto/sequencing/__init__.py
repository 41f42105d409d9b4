"""The searches for lines on which the order within a station is part of the plan: those with setups or teams."""
