"""The public Python names, and the example on their page."""

import re
from pathlib import Path

from taktline import library

PAGE = (Path(__file__).parent.parent / "docs" / "library.md").read_text()


def test_the_example_prints_what_the_page_says(capsys):
    code, output = re.findall(r"```\w+\n(.*?)```", PAGE, re.DOTALL)
    exec(code, {})
    assert capsys.readouterr().out == output


def test_every_public_name_is_on_the_page():
    assert [name for name in library.__all__ if f"`{name}" not in PAGE] == []
