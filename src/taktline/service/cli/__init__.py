"""The command line: `serve`, `api`, `worker`, `solve` and `evaluate`."""

from taktline.service.cli.commands import main

__all__ = ["main"]
