"""The functions of ggmnative.h. ctypes releases the GIL during each call."""

import contextlib
import ctypes
import functools
import sys
from ctypes import POINTER, c_char_p, c_double, c_int32, c_int64, c_void_p
from pathlib import Path
from typing import Any

from .._base.errors import EngineError, error_for
from .platforms import LIBRARY_SUFFIX, mismatch

ABI_VERSION = 1
MAX_RANK = 4
DOUBLE, INT, BOOL, TEXT, BYTES = range(1, 6)


class ArrayView(ctypes.Structure):
    """A ggm_array."""

    _fields_ = [
        ("type", c_int32),
        ("rank", c_int32),
        ("shape", c_int64 * MAX_RANK),
        ("length", c_int64),
        ("values", c_void_p),
    ]


_ARGUMENT_TYPES: dict[str, list[Any]] = {
    "ggm_create": [c_char_p, POINTER(c_void_p)],
    "ggm_free": [c_void_p],
    "ggm_set": [c_void_p, c_char_p, c_int32, c_int32, POINTER(c_int64), c_void_p],
    "ggm_start": [c_void_p],
    "ggm_wait": [c_void_p, c_int32, POINTER(c_int32)],
    "ggm_progress": [c_void_p, POINTER(c_double)],
    "ggm_result_names": [c_void_p, POINTER(ArrayView)],
    "ggm_get": [c_void_p, c_char_p, POINTER(ArrayView)],
}


@functools.cache
def library() -> ctypes.CDLL:
    """Load libggmnative, once."""
    native = Path(__file__).parents[1] / "native"
    # pip refuses another platform's wheel, but an installed folder can be copied.
    if fault := mismatch(native, sys.modules["ggmnative"].__version__):
        raise EngineError(fault)
    try:
        loaded = ctypes.CDLL(str(native / f"libggmnative{LIBRARY_SUFFIX}"))
    except OSError as error:
        raise EngineError(f"libggmnative could not be loaded: {error}") from error
    if loaded.ggm_abi_version() != ABI_VERSION:
        raise EngineError(
            f"libggmnative has ABI version {loaded.ggm_abi_version()}, "
            f"but this package needs {ABI_VERSION}. Reinstall it."
        )
    loaded.ggm_last_error.restype = c_char_p
    for name, types in _ARGUMENT_TYPES.items():
        getattr(loaded, name).argtypes = types
    return loaded


def watch_forks() -> None:
    """On macOS a forked child cannot fit, and only a loaded library sees the fork."""
    if sys.platform == "darwin":
        # The first fit reports a failure.
        with contextlib.suppress(EngineError):
            library()


def check(status: int) -> None:
    """Raise the calling thread's last error unless the status is GGM_OK."""
    if status != 0:
        raise error_for(status, library().ggm_last_error().decode(errors="replace"))
