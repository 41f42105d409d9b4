"""Depth-first branch and bound over every feature and goal. It proves small lines, and lines with few moves."""
