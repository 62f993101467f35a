"""The arguments of the public functions."""

import functools
import inspect
from typing import Any, Callable, Iterable, Mapping, TypeVar, cast

import numpy as np

from .._base.errors import ArgumentError
from .._engine.job import run_job

Function = TypeVar("Function", bound=Callable[..., Any])


def strict(function: Function) -> Function:
    """Refuse a stray argument, and suggest the nearest name."""
    parameters = inspect.signature(function).parameters
    positional = [
        name for name, p in parameters.items() if p.kind is p.POSITIONAL_OR_KEYWORD
    ]
    takes_any_number = any(p.kind is p.VAR_POSITIONAL for p in parameters.values())

    @functools.wraps(function)
    def checked(*values: Any, **named: Any) -> Any:
        for name in named:
            if name not in parameters:
                known = (each for each in parameters if each != "self")
                raise ArgumentError(suggest(name, known)["no_argument"])
        if len(values) > len(positional) and not takes_any_number:
            raise ArgumentError(
                f"Only {', '.join(f'`{name}`' for name in positional)} "
                "can be given by position. Name the other arguments."
            )
        return function(*values, **named)

    return cast(Function, checked)


def engine_defaults(*own: str) -> Callable[[Function], Function]:
    """Be `strict`, and pass None for each keyword-only argument that was not given.

    The signature shows the defaults, but the engine applies them, and so can tell
    which options the user asked for. Those named in ``own`` keep their defaults.
    """

    def decorate(function: Function) -> Function:
        defaults = function.__kwdefaults__ or {}
        absent = {name: None for name in defaults if name not in own}

        @functools.wraps(function)
        def without_defaults(*values: Any, **named: Any) -> Any:
            return function(*values, **{**absent, **named})

        return strict(cast(Function, without_defaults))

    return decorate


def all_but(arguments: Mapping[str, Any], *names: str) -> dict[str, Any]:
    """Pick a task's options from ``locals()``, on a function's first line."""
    return {name: value for name, value in arguments.items() if name not in names}


def suggest(word: str, known: Iterable[str]) -> dict[str, str]:
    """Return the results of the engine's task ``suggest``."""
    inputs = {"word": np.array(word, object), "known": np.array(list(known), object)}
    results = run_job("suggest", inputs, progress=False)
    return {name: text.item() for name, text in results.items()}
