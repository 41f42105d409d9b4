"""The files that Linux shows a process in a container, laid out in a folder."""

from taktline.schemas.limits import MEGABYTE


class Group:
    """One control group with nothing in use. Sizes are in MB."""

    def __init__(self, folder, version, limit=None):
        folder.mkdir(parents=True, exist_ok=True)
        self._folder, self._version = folder, version
        self.limit(limit)
        self.use(0)
        self.count_kills(0)

    def limit(self, megabytes):
        unlimited = 9223372036854771712 if self._version == 1 else "max"
        self._write("memory.limit_in_bytes", "memory.max", megabytes * MEGABYTE if megabytes else unlimited)

    def use(self, held, cache=0, more_figures=""):
        prefix, half = "total_" if self._version == 1 else "", cache * MEGABYTE // 2
        figures = f"{prefix}active_file {half}\n{prefix}inactive_file {half}\n{prefix}shmem 4096{more_figures}"
        self._write("memory.stat", "memory.stat", figures)
        self._write("memory.usage_in_bytes", "memory.current", (held + cache) * MEGABYTE)

    def count_kills(self, count):
        self._write("memory.oom_control", "memory.events", f"under_oom 0\noom_kill {count}")

    def _write(self, name_in_1, name_in_2, content):
        (draft := self._folder / "draft").write_text(f"{content}\n")
        draft.replace(self._folder / (name_in_1 if self._version == 1 else name_in_2))  # never seen half written


def join(folder, version, path="/", mounted="/"):
    """Writes `folder/proc` for a process in the group `path`, where `folder/groups` shows the group `mounted`."""
    (proc := folder / "proc").mkdir()
    mounts = ["22 1 8:1 / / rw,relatime shared:1 - ext4 /dev/sda1 rw"]
    if version == 1:  # with version 2 beside it, as systemd has it
        groups = ["5:cpu,cpuacct:/other", f"4:memory:{path}", "0::/other"]
        mounts += [
            f"30 22 0:26 / {folder}/unified rw - cgroup2 cgroup2 rw",
            f"31 22 0:27 / {folder}/cpu rw - cgroup cgroup rw,cpu,cpuacct",
            f"32 22 0:28 {mounted} {folder}/groups ro master:9 - cgroup cgroup rw,memory",
        ]
    else:
        groups = [f"0::{path}"]
        mounts += [f"30 22 0:26 {mounted} {folder}/groups ro,nosuid - cgroup2 cgroup rw,nsdelegate"]
    (proc / "cgroup").write_text("\n".join(groups) + "\n")
    (proc / "mountinfo").write_text("\n".join(mounts) + "\n")
    return proc
