"""Arıkan's tabu search for the shortest cycle time and level loads on a given number of stations."""

from taktline.engine.line.methods.tabu.run import KERNELS, search

__all__ = ["KERNELS", "search"]
