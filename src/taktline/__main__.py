"""`python -m taktline`, the same as the `taktline` command."""

from taktline.service.cli import main

main(prog_name="taktline")
