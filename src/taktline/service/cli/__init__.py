"""The command line: `serve`, `api`, `worker` and `solve`."""

from taktline.service.cli.commands import main

__all__ = ["main"]
