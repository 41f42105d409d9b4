"""A kernel's machine code on disk. numba's own cache has a single folder, and must be able to write to it."""

import hashlib
import pickle
import sys
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import numba
from numba.core.caching import NullCache
from numba.core.compiler import CompileResult
from numba.core.serialize import dumps

from taktline.engine.cache_places import Places


class KernelCache(NullCache):
    """A file for each signature and processor, with no index that two writers could spoil."""

    def __init__(self, function: Callable[..., Any], places: Places) -> None:
        self._function = f"{function.__module__}.{function.__qualname__}"
        self._places = places

    def load_overload(self, signature: Any, context: Any) -> Any:
        context.refresh()
        name = self._file_name(signature, context.codegen())
        for place in self._places.to_read():
            with suppress(EOFError, pickle.UnpicklingError):  # missing, or cut short by a power failure
                found, compiled = pickle.loads(place.read(name) or b"")
                if found == signature:  # two types may have one name
                    return CompileResult._rebuild(context, *compiled)
        return None

    def save_overload(self, signature: Any, result: Any) -> None:
        """If that fails, the kernel lasts as long as this process."""
        if (place := self._places.to_write()) and not result.library.has_dynamic_globals:  # addresses in this process
            with suppress(OSError):
                place.write(self._file_name(signature, result.codegen), dumps((signature, result._reduce())))
            self._places.remove_outdated()

    def _file_name(self, signature: Any, codegen: Any) -> str:
        """Short, as Windows allows a path 260 characters."""
        python = sys.implementation.cache_tag, getattr(sys, "abiflags", "")
        key = self._function, signature, codegen.magic_tuple(), numba.__version__, python
        return hashlib.sha256(repr(key).encode()).hexdigest()[:24]
