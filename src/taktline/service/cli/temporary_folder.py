"""The start-up check for a temporary folder, which a container with a read-only root may lack."""

import os
import tempfile

from taktline.workers.settings import BadSetting


def require_temporary_folder() -> None:
    """The API keeps gunicorn's heartbeat files there, and workers the log of each MIP solver."""
    try:
        tempfile.gettempdir()  # tries to write in TMPDIR, in the usual places and in the working folder
    except OSError:
        folder = os.environ.get("TMPDIR") or "/tmp"
        raise BadSetting(
            f"Taktline needs a temporary folder, and cannot write to {folder}: {_obstacle(folder)}. "
            "Set TMPDIR to a writable folder, or in a container mount a tmpfs or an emptyDir there."
        ) from None


def _obstacle(folder: str) -> str | None:
    try:
        with tempfile.TemporaryFile(dir=folder, buffering=0) as file:
            file.write(b"x")
    except OSError as error:
        return error.strerror
    return "it failed a moment ago"
