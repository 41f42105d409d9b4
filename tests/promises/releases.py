"""What each released commit promised, as `python -m scripts.record_release` wrote it down. Never edit those files."""

from pathlib import Path

import pytest

FOLDER = Path(__file__).parent / "released"

for_each_release = pytest.mark.parametrize("release", sorted(FOLDER.glob("*")), ids=lambda folder: folder.name)
