"""Mutlu and Polat's nested genetic algorithm: task orders outside, workers to stations inside."""

from taktline.engine.line.methods.genetic.run import KERNELS, search

__all__ = ["KERNELS", "search"]
