"""One run of the engine, on plain NumPy arrays."""

import ctypes
from ctypes import byref, c_char_p, c_double, c_int32, c_int64, c_void_p
from typing import Any, Callable, Mapping

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from .._base.errors import InputError, show_message
from .library import BOOL, BYTES, DOUBLE, INT, TEXT, ArrayView, check, library
from .progress import ProgressBar

Array = NDArray[Any]
Show = Callable[[Any], None]

_C_TYPES = {DOUBLE: np.float64, INT: np.int32, BOOL: np.int32, BYTES: np.uint8}
_TYPE_OF_DTYPE = {"bool": BOOL, "int32": INT, "uint8": BYTES, "object": TEXT}
_POLL_MILLISECONDS = 100


def run_job(
    task: str,
    inputs: Mapping[str, Array],
    progress: bool,
    show: Show | None = None,
    forecasts: bool = True,
) -> dict[str, Array]:
    """Run a task. Text is held in arrays of objects, on the way in and out.

    `show` is given the table of notices that are known once the data have been read.
    With `forecasts`, a run that will take over an hour says so once.
    """
    job, native = c_void_p(), library()
    try:
        check(native.ggm_create(task.encode(), byref(job)))
        for name, value in inputs.items():
            _set(job, name, value)
        check(native.ggm_start(job))
        _wait(job, progress, show, forecasts)

        view = ArrayView()
        check(native.ggm_result_names(job, byref(view)))
        return {name: _get(job, name) for name in _copy(view)}
    finally:
        # Freeing also stops the job, which is all that Ctrl-C needs.
        native.ggm_free(job)


def _set(job: c_void_p, name: str, value: Array) -> None:
    kind = _TYPE_OF_DTYPE.get(value.dtype.name, DOUBLE)
    values: Any
    if kind == TEXT:
        strings = [_encode(name, text) for text in value.ravel(order="F")]
        values = (c_char_p * value.size)(*strings)
    else:
        values = np.require(value, _C_TYPES[kind], ["F", "A"]).ctypes
    shape = (c_int64 * value.ndim)(*value.shape)
    check(library().ggm_set(job, _encode(name, name), kind, value.ndim, shape, values))


def _encode(name: str, text: str) -> bytes:
    if "\0" in text:
        raise InputError(f"`{name}` must not hold a zero character, was {text!r}.")
    # The engine refuses a lone surrogate, and says where it is.
    return text.encode(errors="surrogatepass")


def _wait(job: c_void_p, progress: bool, show: Show | None, forecasts: bool) -> None:
    finished, fraction, bar = c_int32(), c_double(), ProgressBar()
    try:
        while not finished:
            check(library().ggm_wait(job, _POLL_MILLISECONDS, byref(finished)))
            check(library().ggm_progress(job, byref(fraction)))
            if show and fraction.value > 0:
                bar.clear()
                _show_early_notices(job, show)
                show = None
            if forecasts and (forecast := _get(job, "forecast").item()):
                bar.clear()
                show_message(forecast)
                forecasts = False
            if progress and not finished:
                bar.show(fraction.value, _get(job, "status").item())
    finally:
        bar.clear()


def _show_early_notices(job: c_void_p, show: Show) -> None:
    columns = ("level", "kind", "text")
    notices = {name: _get(job, f"early_notices/{name}") for name in columns}
    if notices["text"].size > 0:
        show(notices)


def _get(job: c_void_p, name: str) -> Array:
    view = ArrayView()
    check(library().ggm_get(job, name.encode(), byref(view)))
    return _copy(view)


def _copy(view: ArrayView) -> Array:
    values: Array = np.empty(view.length, _C_TYPES.get(view.type, np.intp))
    if view.length > 0:
        ctypes.memmove(values.ctypes.data, view.values, values.nbytes)
    if view.type == TEXT:
        # A table of pairs points millions of times to a few labels.
        codes, addresses = pd.factorize(values)
        texts = [ctypes.string_at(each).decode() for each in addresses.tolist()]
        values = np.array(texts, object)[codes]
    if view.type == BOOL:
        values = values.astype(bool)
    return values.reshape(view.shape[: view.rank], order="F")
