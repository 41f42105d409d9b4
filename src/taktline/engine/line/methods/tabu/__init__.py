"""Arıkan's tabu search for the shortest cycle time and level loads on a given number of stations."""

from taktline.engine.line.methods.tabu.run import search, warm_up

__all__ = ["search", "warm_up"]
