"""An object's state as lists, tuples, text, numbers and bytes."""

import copy
import copyreg
from pickle import PickleBuffer
from typing import Any, SupportsIndex

from .._base.errors import InputError
from .frames import FRAME_KINDS
from .kinds import BASIC_KINDS
from .labels import LABEL_KINDS
from .sparse import SPARSE_KIND

_KINDS = {
    kind.name: kind for kind in (*BASIC_KINDS, *LABEL_KINDS, *FRAME_KINDS, SPARSE_KIND)
}
_PLAIN = {str, int, float, bool, type(None)}
# The first protocol of pickle that writes a buffer without copying it.
_BUFFER_PROTOCOL = 5


class PlainPickle:
    """An object that is pickled as plain values."""

    def __reduce_ex__(self, protocol: SupportsIndex) -> tuple[Any, ...]:
        state = pack(vars(self), int(protocol))
        return getattr(copyreg, "__newobj__"), (type(self),), state

    def __setstate__(self, state: Any) -> None:
        # Format 1 pickled the members as they were.
        vars(self).update(state if isinstance(state, dict) else unpack(state))

    # Without these two, a copy would be packed and unpacked.
    def __copy__(self) -> Any:
        twin = object.__new__(type(self))
        vars(twin).update(vars(self))
        return twin

    def __deepcopy__(self, memo: dict[int, Any]) -> Any:
        twin = memo[id(self)] = object.__new__(type(self))
        vars(twin).update(copy.deepcopy(vars(self), memo))
        return twin


def pack(value: Any, protocol: int) -> Any:
    """Make a value of a known kind a tuple of that kind's name and its parts.

    Any other value, such as a date of Python's own or a result, is left to pickle.
    """
    if type(value) in _PLAIN:
        return value
    if type(value) is list:
        return [pack(item, protocol) for item in value]
    if type(value) is PickleBuffer and protocol < _BUFFER_PROTOCOL:
        return value.raw().tobytes()
    for kind in _KINDS.values():
        if kind.includes(value):
            return kind.name, *(pack(part, protocol) for part in kind.parts(value))
    return value


def unpack(value: Any) -> Any:
    """Undo `pack`."""
    if type(value) is list:
        return [unpack(item) for item in value]
    if type(value) is not tuple:
        return value
    name, *parts = value
    if name not in _KINDS:
        raise InputError(
            f"The pickle holds a '{name}', which needs a later GgmNative. Upgrade it."
        )
    return _KINDS[name].build(*map(unpack, parts))
