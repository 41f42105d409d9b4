"""Decorators that compile hot loops with numba, and keep the compiled code in a cache that cannot go stale."""

import ast
import hashlib
import os
import shutil
import tempfile
from collections.abc import Callable
from functools import cache
from importlib.util import resolve_name
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
from numba import config, njit, types

from taktline.engine.pipeline import Pipeline

Function = TypeVar("Function", bound=Callable[..., Any])

# Kernels never allocate. Without reference counts, passing a named tuple of arrays costs nothing.
_OPTIONS = {"_nrt": False, "nogil": True, "no_cfunc_wrapper": True, "error_model": "numpy", "pipeline_class": Pipeline}
_ENGINE, _ENGINE_FOLDER = __name__.rpartition(".")[0], Path(__file__).parent


def kernel(function: Function) -> Function:
    """An entry point, called from Python."""
    outer = config.CACHE_DIR
    config.CACHE_DIR = str(_cache_folder(Path(function.__code__.co_filename).parent))
    try:
        return njit(cache=True, **_OPTIONS)(function)
    finally:
        config.CACHE_DIR = outer


def routine(function: Function) -> Function:
    """Called from compiled code only, which spares compiling a Python wrapper."""
    return _compiled_once(njit(no_cpython_wrapper=True, **_OPTIONS)(function))


def inline(function: Function) -> Function:
    """A small routine on a hot path."""
    return _compiled_once(njit(no_cpython_wrapper=True, forceinline=True, **_OPTIONS)(function))


def _compiled_once(dispatcher: Any) -> Any:
    """Left alone, numba compiles a routine again for each integer constant and width that it is called with."""
    template_for = dispatcher.get_call_template

    def widened(kind: types.Type) -> types.Type:
        kind = types.unliteral(kind)
        return types.int64 if isinstance(kind, types.Integer) and kind.bitwidth < 64 else kind

    dispatcher.get_call_template = lambda args, keywords: template_for(tuple(map(widened, args)), keywords)
    return dispatcher


def lock_folder() -> Path:
    """The same for all processes that share the cache."""
    return _cache_folder(_ENGINE_FOLDER)


@cache
def _cache_folder(package: Path) -> Path:
    """A writable folder named after the sources of the package's kernels: numba misses edits to a callee's file."""
    name = "kernels-" + hashlib.sha256("".join(map(_source, _kernel_inputs(package))).encode()).hexdigest()[:16]
    beside_sources = package / "__pycache__"
    user_cache = Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")) / "taktline"
    for parent in [Path(config.CACHE_DIR)] if config.CACHE_DIR else [beside_sources, user_cache]:
        try:
            (parent / name).mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=parent / name).close()
        except OSError:
            continue
        for outdated in set(beside_sources.glob("kernels-*")) - {beside_sources / name}:
            shutil.rmtree(outdated, ignore_errors=True)
        return parent / name
    return Path(tempfile.mkdtemp(prefix="taktline-"))


def _kernel_inputs(package: Path) -> list[Path]:
    """The files with the package's kernels, and all of the engine that they import, directly or not."""
    found = [path for path in sorted(package.glob("*.py")) if "@kernel" in _source(path)]
    for path in found:
        found += [other for other in _imported_by(path) if other not in found]
    return found


@cache
def _imported_by(path: Path) -> list[Path]:
    package = ".".join([_ENGINE, *path.parent.relative_to(_ENGINE_FOLDER).parts])
    modules = []
    for statement in ast.parse(_source(path)).body:
        if isinstance(statement, ast.Import):
            modules += [alias.name for alias in statement.names]
        elif isinstance(statement, ast.ImportFrom):
            module = resolve_name("." * statement.level + (statement.module or ""), package)
            modules += [module, *(f"{module}.{alias.name}" for alias in statement.names)]
    ours = (module.removeprefix(_ENGINE) for module in modules if module.startswith(f"{_ENGINE}."))
    stems = {_ENGINE_FOLDER.joinpath(*module.split(".")) for module in ours}
    return sorted(file for stem in stems for file in (stem.with_suffix(".py"), stem / "__init__.py") if file.is_file())


@cache
def _source(path: Path) -> str:
    return path.read_text(encoding="utf-8")


def record(layout: np.dtype) -> Any:
    """Zeroed numbers that a kernel changes in place, by name, and finds again at its next call."""
    return np.zeros(1, _with_attributes(layout))[0]


@cache
def _with_attributes(layout: np.dtype) -> np.dtype:
    return np.dtype((np.record, layout))


def random_state(*seeds: int) -> np.ndarray:
    """State for `random_below` and `random_share`; each search owns one, so threads do not disturb each other."""
    return np.random.SeedSequence([seed % (1 << 64) for seed in seeds]).generate_state(1, np.uint64)


@inline
def _random_bits(state: np.ndarray) -> int:
    """32 bits of SplitMix64 (Steele, Lea and Flood, 2014)."""
    state[0] += np.uint64(0x9E3779B97F4A7C15)
    bits = state[0]
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return np.int64(bits >> np.uint64(32))  # type: ignore[return-value]


@inline
def random_below(state: np.ndarray, limit: int) -> int:
    return (_random_bits(state) * limit) >> 32


@inline
def random_share(state: np.ndarray) -> float:
    """Uniform on [0, 1)."""
    return _random_bits(state) / 4294967296.0
