"""A numba pipeline that optimises each routine once, as part of its kernel.

Left alone, numba optimises a routine and makes machine code of it, and does both again in each caller, up to the
kernel, whose code alone ever runs. This reaches into numba, so pyproject.toml holds numba to one minor version.
"""

import gc
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from llvmlite import binding as llvm
from numba import _dynfunc, types
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler


class Pipeline(Compiler):
    def compile_extra(self, function: Any) -> Any:
        state, is_routine = self.state, self.state.flags.no_cpython_wrapper
        state.library = (_Routine if is_routine else _Library)(state.targetctx.codegen(), function.__qualname__)
        state.library.enable_object_caching()
        if is_routine:
            state.targetctx.get_executable = _without_machine_code  # the context is this compilation's own copy
            return super().compile_extra(function)
        with _no_collections(), _remembered_calls(state.typingctx):
            return _with_room_for_frames(super().compile_extra, function)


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


@contextmanager
def _remembered_calls(typing: Any) -> Iterator[None]:
    """numba tries dozens of templates for each `+` or `[]`, however often it has met the same types."""
    resolve = typing.resolve_function_type
    signatures: dict[tuple[Any, ...], Any] = {}

    def remembered(function: Any, arguments: Any, keywords: Any) -> Any:
        if keywords or not all(isinstance(argument, types.Type) for argument in arguments):
            return resolve(function, arguments, keywords)
        key = getattr(function, "_code", function), *(argument._code for argument in arguments)  # a type's number
        if signatures.get(key) is None:
            signatures[key] = resolve(function, arguments, keywords)
        return signatures[key]

    typing.resolve_function_type = remembered  # no other thread compiles meanwhile
    try:
        yield
    finally:
        typing.resolve_function_type = resolve


def _with_room_for_frames(call: Callable[[Any], Any], argument: Any) -> Any:
    """CPython keeps frames in blocks of 16 KB, and maps and unmaps one each time that a call crosses a border.

    In so deep a recursion that takes a quarter of the time. An oversized frame gets a block with room for all.
    """
    return call(argument)


_with_room_for_frames.__code__ = _with_room_for_frames.__code__.replace(co_stacksize=1 << 16)
