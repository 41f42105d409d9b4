"""Where compiled kernels are kept. They are pickled code, so it matters who could have put them there."""

import os
import shutil
import stat
import tempfile
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from numba import config

_PREFIX = "kernels-"


@dataclass(frozen=True)
class Place:
    folder: Path
    # The package's folder is as safe as its code, and NUMBA_CACHE_DIR is the operator's choice. Others we only guess.
    is_trusted: bool

    def read(self, name: str) -> bytes | None:
        with suppress(OSError), open(self.folder / name, "rb", opener=None if self.is_trusted else _no_link) as file:
            # Asked of the open file, as a folder in a shared one can be swapped at any time.
            if self.is_trusted or _is_ours_alone(os.fstat(file.fileno())):
                return file.read()
        return None

    def write(self, name: str, content: bytes) -> None:
        """In one step, so that no reader sees a part of it."""
        with self._draft() as draft:
            draft.write_bytes(content)
            draft.replace(self.folder / name)

    @cached_property
    def is_writable(self) -> bool:
        """By trying. On Windows, os.access says yes to any folder, and tempfile then tries for ever."""
        try:
            if not self.is_trusted:
                self.folder.parent.mkdir(0o700, parents=True, exist_ok=True)
                if not _is_ours(self.folder.parent.lstat()):
                    return False
            with self._draft():
                return True
        except OSError:
            return False

    @contextmanager
    def _draft(self) -> Iterator[Path]:
        self.folder.mkdir(0o777 if self.is_trusted else 0o700, parents=True, exist_ok=True)
        draft = self.folder / uuid.uuid4().hex
        draft.touch(0o644, exist_ok=False)
        try:
            yield draft
        finally:
            draft.unlink(missing_ok=True)


class Places:
    """For one version of one package's kernels, in order."""

    def __init__(self, package: Path, version: str) -> None:
        self._name = _PREFIX + version
        self._beside_sources = package / "__pycache__"
        self._first = Place(Path(config.CACHE_DIR or self._beside_sources).absolute() / self._name, is_trusted=True)

    def to_read(self) -> Iterator[Place]:
        """Nothing is ever put beyond the first that can be written. A hit ends the walk before any write is tried."""
        yield self._first
        if not self._first.is_writable:
            for place in self._fallbacks:
                yield place
                if place.is_writable:
                    return

    def to_write(self) -> Place | None:
        *_, last = self.to_read()
        return last if last.is_writable else None

    def remove_outdated(self) -> None:
        """Beside the sources only: any other place may serve several installations."""
        for outdated in set(self._beside_sources.glob(f"{_PREFIX}*")) - {self._beside_sources / self._name}:
            shutil.rmtree(outdated, ignore_errors=True)

    @cached_property
    def _fallbacks(self) -> list[Place]:
        parents = [Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"), "taktline")]
        if hasattr(os, "geteuid"):  # or we could not tell whose a file is
            with suppress(FileNotFoundError):  # no temporary folder can be written
                parents.append(Path(tempfile.gettempdir(), f"taktline-{os.geteuid()}"))
        # With no home, the `~` stays.
        return [Place(parent / self._name, is_trusted=False) for parent in parents if parent.is_absolute()]


def _no_link(path: str, flags: int) -> int:
    return os.open(path, flags | getattr(os, "O_NOFOLLOW", 0))


def _is_ours(status: os.stat_result) -> bool:
    """Windows has no such owners; there, the home folder is private."""
    return not hasattr(os, "geteuid") or status.st_uid in (0, os.geteuid())


def _is_ours_alone(status: os.stat_result) -> bool:
    return not hasattr(os, "geteuid") or (_is_ours(status) and not status.st_mode & (stat.S_IWGRP | stat.S_IWOTH))
