"""A beam search over whole stations. If it never had to drop a state, its failure is a proof."""
