"""The least cycle time of a line for each number of stations, or of operators, in a range."""
