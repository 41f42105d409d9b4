"""Mutlu and Polat's nested genetic algorithm: task orders outside, workers to stations inside."""

from taktline.engine.line.methods.genetic.run import search, warm_up

__all__ = ["search", "warm_up"]
