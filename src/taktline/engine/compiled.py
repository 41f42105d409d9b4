"""Decorators that compile hot loops with numba, and keep the compiled code in a cache that cannot go stale."""

import ast
import hashlib
from collections.abc import Callable
from functools import cache
from importlib.util import resolve_name
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
from numba import njit, types

from taktline.engine.cache_places import Places
from taktline.engine.kernel_cache import KernelCache
from taktline.engine.pipeline import Pipeline

Function = TypeVar("Function", bound=Callable[..., Any])

# Kernels never allocate. Without reference counts, passing a named tuple of arrays costs nothing.
_OPTIONS = {"_nrt": False, "nogil": True, "no_cfunc_wrapper": True, "error_model": "numpy", "pipeline_class": Pipeline}
_ENGINE, _ENGINE_FOLDER = __name__.rpartition(".")[0], Path(__file__).parent


def kernel(function: Function) -> Function:
    """An entry point, called from Python."""
    dispatcher = njit(**_OPTIONS)(function)
    dispatcher._cache = KernelCache(function, _places(Path(function.__code__.co_filename).parent))
    return dispatcher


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


def lock_folder() -> Path | None:
    """The same for all processes that share the cache. None if nothing that is compiled can be kept."""
    place = _places(_ENGINE_FOLDER).to_write()
    return place.folder if place else None


@cache
def _places(package: Path) -> Places:
    """Named after the sources of the package's kernels, with those of all that they call."""
    return Places(package, hashlib.sha256("".join(map(_source, _kernel_inputs(package))).encode()).hexdigest()[:16])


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
