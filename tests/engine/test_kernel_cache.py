"""Where compiled kernels are read from and written to, when the usual folder is read-only."""

import errno
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest
from numba import config, njit

import taktline
from taktline.engine import compiling
from taktline.engine.cache_places import Places
from taktline.engine.kernel_cache import KernelCache
from tests.rigged import compilers, gated_kernels


def double(number):
    return 2 * number


class Machine:
    """Root ignores file modes, so a read-only folder is one in which making a file is made to fail."""

    def __init__(self, root, monkeypatch):
        self.root, self.read_only = root, set()
        self.private = root / "tmp" / f"taktline-{os.geteuid()}"
        touch = Path.touch

        def touch_if_writable(path, *arguments, **keywords):
            if path.relative_to(root).parts[0] in self.read_only:
                raise OSError(errno.EROFS, "Read-only file system")
            touch(path, *arguments, **keywords)

        monkeypatch.setattr(Path, "touch", touch_if_writable)
        monkeypatch.setattr(config, "CACHE_DIR", "")
        monkeypatch.setattr(tempfile, "gettempdir", lambda: root / "tmp")
        monkeypatch.setenv("XDG_CACHE_HOME", str(root / "home"))

    def compiles(self, *numbers):
        """How often a new process would, to double these."""
        kernel = njit(double)
        kernel._cache = KernelCache(double, Places(self.root / "package", "1"))
        assert [kernel(number) for number in numbers] == [2 * number for number in numbers]
        return kernel._cache_misses.total()

    def files(self):
        return [path for path in sorted(self.root.rglob("*")) if path.is_file()]

    def holders(self):
        return [path.relative_to(self.root).parts[0] for path in self.files()]


@pytest.fixture
def machine(tmp_path, monkeypatch):
    return Machine(tmp_path, monkeypatch)


@pytest.mark.parametrize("first", ["package", "named"])
def test_a_read_only_cache_is_loaded_and_what_it_lacks_goes_to_the_home_folder(machine, monkeypatch, first):
    if first == "named":
        monkeypatch.setattr(config, "CACHE_DIR", str(machine.root / first))
    assert machine.compiles(1) == 1
    machine.read_only = {first}
    assert machine.compiles(1) == 0 and os.listdir(machine.root) == [first]
    assert (machine.compiles(1, 0.5), machine.compiles(1, 0.5)) == (1, 0)
    assert machine.holders() == ["home", first]


def test_code_for_another_processor_is_not_loaded(machine, monkeypatch):
    machine.compiles(1)
    machine.read_only = {"package"}
    monkeypatch.setattr(config, "CPU_NAME", "another")
    assert (machine.compiles(1), machine.compiles(1)) == (1, 0)


def test_with_no_home_a_private_temporary_folder_serves(machine):
    machine.read_only = {"package", "home"}
    assert (machine.compiles(1), machine.compiles(1)) == (1, 0)
    assert machine.holders() == ["tmp"] and machine.private.stat().st_mode & 0o077 == 0


def test_with_nothing_to_write_to_each_process_compiles(machine):
    machine.read_only = {"package", "home", "tmp"}
    assert (machine.compiles(1), machine.compiles(1), machine.files()) == (1, 1, [])


def test_no_other_process_compiles_what_it_could_not_keep(tmp_path, monkeypatch):
    monkeypatch.setattr(compiling, "lock_folder", lambda: None)
    (tmp_path / "gate").touch()
    assert compiling.load([gated_kernels(tmp_path)]) and compilers(tmp_path) == [os.getpid()]


def give_away(*paths):
    if os.geteuid():
        pytest.skip("only root can give a file away")
    for path in paths:
        os.chown(path, 12345, 12345)


def replace_by_link(file):
    file.symlink_to(file.rename(file.with_name("elsewhere")))


def cut_short(file):
    os.truncate(file, 100)


@pytest.mark.parametrize("spoil", [give_away, lambda file: file.chmod(0o666), replace_by_link, cut_short])
def test_a_file_that_another_could_have_written_or_a_damaged_one_is_replaced(machine, spoil):
    machine.read_only = {"package", "home"}
    machine.compiles(1)
    spoil(*machine.files())
    assert (machine.compiles(1), machine.compiles(1)) == (1, 0)


def test_another_users_folder_of_our_name_is_left_alone(machine):
    machine.read_only = {"package", "home"}
    machine.private.mkdir(parents=True)
    give_away(machine.private)
    assert (machine.compiles(1), os.listdir(machine.private)) == (1, [])


@pytest.mark.usefixtures("warm_solvers")
def test_the_solvers_load_from_a_read_only_mount(tmp_path):
    folder = config.CACHE_DIR or Path(taktline.__file__).parent
    mounted = ["unshare", "--map-root-user", "--mount", "sh", "-c", 'mount -o bind,ro "$0" "$0" && exec "$@"', folder]
    if not shutil.which("unshare") or subprocess.run([*mounted, "test", "!", "-w", folder]).returncode:
        pytest.skip("this user may not mount")
    script = "from taktline.engine.solve import load_compiled; print(load_compiled())"
    environment = os.environ | {"XDG_CACHE_HOME": str(tmp_path), "TMPDIR": str(tmp_path)}
    assert subprocess.check_output([*mounted, sys.executable, "-c", script], env=environment) == b"True\n"
    assert os.listdir(tmp_path) == []
