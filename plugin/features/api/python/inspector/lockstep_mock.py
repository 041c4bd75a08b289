"""Stand-ins for packages that are not installed."""

from __future__ import annotations

import inspect
import sys
from collections.abc import Iterator, Sequence
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any


class MockBase:
    """What a class really extends when its base is mocked."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        pass

    def __init_subclass__(cls, **kwargs: Any) -> None:
        pass

    def __class_getitem__(cls, item: Any) -> Any:
        return cls


class Mock:
    """Any value of a mocked package. It can be called, extended, indexed and used as a decorator."""

    def __init__(self, path: str) -> None:
        self.lockstep_path = path

    def __repr__(self) -> str:
        return self.lockstep_path

    def __getattr__(self, name: str) -> Mock:
        if name.startswith("__"):
            raise AttributeError(name)
        return Mock(f"{self.lockstep_path}.{name}")

    def __call__(self, *args: Any, **kwargs: Any) -> Any:
        if len(args) == 3 and isinstance(args[1], tuple) and isinstance(args[2], dict) and "__module__" in args[2]:
            return type(*args)  # It is used as a metaclass.
        is_decorating = len(args) == 1 and not kwargs and (inspect.isfunction(args[0]) or inspect.isclass(args[0]))
        return args[0] if is_decorating and args[0].__module__ != "builtins" else Mock(f"{self.lockstep_path}(...)")

    def __mro_entries__(self, bases: tuple[Any, ...]) -> tuple[type, ...]:
        module, _, name = self.lockstep_path.rpartition(".")
        return (type(name, (MockBase,), {"__module__": module}),)

    def __iter__(self) -> Iterator[Any]:
        return iter(())

    def _same(self, *args: Any) -> Mock:
        return self

    def _false(self, *args: Any) -> bool:
        return False

    def _nothing(self, *args: Any) -> None:
        return None

    __getitem__ = __or__ = __ror__ = __and__ = __rand__ = __neg__ = __pow__ = __enter__ = _same
    __add__ = __radd__ = __sub__ = __rsub__ = __mul__ = __rmul__ = __truediv__ = __rtruediv__ = _same
    __lt__ = __le__ = __gt__ = __ge__ = __exit__ = _false
    __setitem__ = _nothing


class MockModule(ModuleType):
    def __getattr__(self, name: str) -> Mock:
        if name.startswith("__") and name != "__version__":
            raise AttributeError(name)
        return Mock(f"{self.__name__}.{name}")


class MockFinder(MetaPathFinder, Loader):
    def __init__(self, names: list[str]) -> None:
        self.prefixes = tuple(f"{name}." for name in names)

    def find_spec(
        self, fullname: str, path: Sequence[str] | None = None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        return ModuleSpec(fullname, self, is_package=True) if f"{fullname}.".startswith(self.prefixes) else None

    def create_module(self, spec: ModuleSpec) -> ModuleType:
        return MockModule(spec.name)

    def exec_module(self, module: ModuleType) -> None:
        pass


def install_mocks(names: list[str]) -> None:
    if names:
        sys.meta_path.insert(0, MockFinder(names))
