"""Pass a large named tuple between compiled functions as one pointer.

numba passes a tuple member by member, seven words for each array. For the whole state of a search that makes hundreds
of arguments at every call, and more than doubles the time to compile.
"""

from typing import Any, TypeVar

from numba import types
from numba.core import cgutils
from numba.core.typing.templates import AttributeTemplate
from numba.extending import infer_getattr, intrinsic, lower_getattr_generic, models, overload, register_model

from schedlib.solving.kernels.compiling import OPTIONS

T = TypeVar("T")


def by_reference(members: T) -> T:
    """A stand-in for a named tuple, with the same attributes. It is valid until the calling kernel returns.

    The caller must do nothing but pass it on to a step: in the caller, numba drops writes to its arrays as dead code.
    """
    return members


class Reference(types.Type):
    def __init__(self, target: Any) -> None:
        self.target = target
        super().__init__(f"Reference({target})")


@register_model(Reference)
class _Pointer(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: Reference) -> None:
        super().__init__(manager, kind, manager.lookup(kind.target).get_value_type().as_pointer())


@infer_getattr
class _Members(AttributeTemplate):
    key = Reference

    def generic_resolve(self, kind: Reference, name: str) -> Any:
        return kind.target[kind.target.fields.index(name)] if name in kind.target.fields else None


@lower_getattr_generic(Reference)
def _member(_: Any, builder: Any, kind: Reference, pointer: Any, name: str) -> Any:
    return builder.load(cgutils.gep_inbounds(builder, pointer, 0, kind.target.fields.index(name)))


@intrinsic
def _address(_: Any, members: Any) -> Any:
    def build(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return cgutils.alloca_once_value(builder, arguments[0])

    return Reference(members)(members), build


# Inlined by numba itself, so that the copy lives on the caller's stack.
@overload(by_reference, inline="always", jit_options=OPTIONS, strict=False)
def _compiled_by_reference(members: Any) -> Any:
    return lambda members: _address(members)
