"""A numba pipeline that optimises each routine once, as part of its kernel.

Left alone, numba optimises a routine and makes machine code of it, and does both again in each caller, up to the
kernel, whose code alone ever runs. This reaches into numba, so pyproject.toml holds numba to one minor version.
"""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from llvmlite import binding as llvm
from numba import _dynfunc
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler


class Pipeline(Compiler):
    def compile_extra(self, function: Any) -> Any:
        state, is_routine = self.state, self.state.flags.no_cpython_wrapper
        state.library = (_Routine if is_routine else _Library)(state.targetctx.codegen(), function.__qualname__)
        state.library.enable_object_caching()
        if is_routine:
            state.targetctx.get_executable = _without_machine_code  # the context is this compilation's own copy
        with _no_collections():
            return super().compile_extra(function)


class _Library(JITCodeLibrary):
    def _optimize_functions(self, module: llvm.ModuleRef) -> None:
        """Only shrinks the code, so that it is quick to link. The kernel's passes do the rest."""
        module.data_layout = self._codegen._data_layout
        passes = llvm.create_new_module_pass_manager()
        passes.add_sroa_pass()
        passes.add_simplify_cfg_pass()
        passes.run(module, self._codegen._pass_builder())


class _Routine(_Library):
    def finalize(self) -> None:
        self._finalized = True

    def _get_module_for_linking(self) -> llvm.ModuleRef:
        """With all that it calls. Callers go first, as LLVM links only what is called so far."""
        own, *others = map(JITCodeLibrary._get_module_for_linking, reversed(_callees_first(self, {})))
        module = own.clone()
        for other in others:
            module.link_in(other, preserve=True)
        return module


def _callees_first(library: JITCodeLibrary, found: dict[JITCodeLibrary, None]) -> dict[JITCodeLibrary, None]:
    if library not in found:
        for callee in library._linking_libraries if isinstance(library, _Routine) else ():
            _callees_first(callee, found)
        found[library] = None
    return found


def _without_machine_code(library: _Routine, description: Any, environment: Any) -> Any:
    """What numba makes of any function with no Python wrapper: a handle that cannot be called."""
    library.finalize()
    return _dynfunc.make_function(description.lookup_module(), description.qualname, "", 0, environment, (library,))


@contextmanager
def _no_collections() -> Iterator[None]:
    """The compiler makes millions of objects that last, and the collector would go through them again and again."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()
