"""What Linux's control groups tell of this process's memory: the limits of its container, and the kernel's kills."""

import os
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from typing import NamedTuple

OWN_PROCESS = Path("/proc/self")
_NO_LIMIT = 1 << 60  # version 1 writes a number above this, and version 2 "max"


class _FileNames(NamedTuple):
    limit: str
    usage: str
    events: str
    caches: tuple[str, ...]  # in memory.stat. The kernel drops these before it kills; not so the files of a tmpfs


_BY_FILE_SYSTEM = {
    "cgroup": _FileNames(
        "memory.limit_in_bytes",
        "memory.usage_in_bytes",
        "memory.oom_control",
        ("total_active_file", "total_inactive_file"),
    ),
    "cgroup2": _FileNames(
        "memory.max", "memory.current", "memory.events", ("active_file", "inactive_file", "slab_reclaimable")
    ),
}


class Room(NamedTuple):
    """In bytes."""

    limit: int
    free: int


@dataclass(frozen=True)
class MemoryGroup:
    folder: Path
    names: _FileNames

    def room(self) -> Room | None:
        """None without a limit. The limit is read each time, as a running container can be resized."""
        with suppress(OSError, ValueError):
            limit = int((self.folder / self.names.limit).read_bytes())
            figures = self._figures("memory.stat")
            # Version 1 also tells the limit of an ancestor that is hidden from the container.
            limit = min(limit, figures.get("hierarchical_memory_limit", limit))
            if limit < _NO_LIMIT:
                usage = int((self.folder / self.names.usage).read_bytes())
                return Room(limit, limit - usage + sum(figures.get(cache, 0) for cache in self.names.caches))
        return None

    def oom_kills(self) -> int:
        """Processes killed for want of memory, whether the group's or the machine's."""
        with suppress(OSError, ValueError):
            return self._figures(self.names.events).get("oom_kill", 0)
        return 0

    def _figures(self, file: str) -> dict[str, int]:
        words = (self.folder / file).read_text().split()
        return dict(zip(words[::2], map(int, words[1::2]), strict=True))


def memory_groups() -> list[MemoryGroup]:
    """This process's own, and then its ancestors as far as they can be seen. Empty on other systems."""
    with suppress(OSError, ValueError):
        file_system, path = _membership()
        names = _BY_FILE_SYSTEM[file_system]
        for root, mount_point in _mounts(file_system):
            if path.is_relative_to(root) and ".." not in (below := path.relative_to(root)).parts:
                folders = (mount_point / each for each in (below, *below.parents))
                return [MemoryGroup(folder, names) for folder in folders if (folder / names.limit).exists()]
    return []


def _membership() -> tuple[str, PurePosixPath]:
    """Where both versions are mounted, memory belongs to version 1 if that lists it."""
    paths: dict[str, PurePosixPath] = {}
    for line in _lines("cgroup"):
        _, controllers, path = line.split(":", 2)
        paths |= dict.fromkeys(controllers.split(","), PurePosixPath(path))
    return ("cgroup", paths["memory"]) if "memory" in paths else ("cgroup2", paths.get("", PurePosixPath("/")))


def _mounts(file_system: str) -> Iterator[tuple[str, Path]]:
    """Which group each one shows, and where."""
    for line in _lines("mountinfo"):
        place, _, source = line.partition(" - ")
        kind, *_, options = source.split(" ")
        if kind == file_system and (kind == "cgroup2" or "memory" in options.split(",")):
            root, mount_point = map(_unescaped, place.split(" ")[3:5])
            yield root, Path(mount_point)


def _lines(file: str) -> list[str]:
    return [os.fsdecode(line) for line in (OWN_PROCESS / file).read_bytes().splitlines()]


def _unescaped(path: str) -> str:
    return re.sub(r"\\([0-7]{3})", lambda octal: chr(int(octal[1], 8)), path)
