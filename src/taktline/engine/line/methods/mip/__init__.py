"""One mixed-integer model for every line feature, solved with python-mip, goal after goal."""

from taktline.engine.line.methods.mip.run import KERNELS, search

__all__ = ["KERNELS", "search"]
