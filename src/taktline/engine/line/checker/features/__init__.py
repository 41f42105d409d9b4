"""The checker's own statement of each rule, in a module named for the feature."""
