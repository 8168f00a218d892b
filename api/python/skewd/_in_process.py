"""The calls, answered by the engine in this process."""

from __future__ import annotations

import numbers
import os
import re
import sys
import threading
from typing import TYPE_CHECKING, Any, Callable, Iterable, Sequence, Union
from urllib.parse import parse_qsl

import numpy as np

from . import _wire
from ._calls import Answer, Calls
from ._errors import SkewdError, Unavailable, read_refusal
from ._wire import Body, Bytes

if TYPE_CHECKING:
    from ._engine import Service

Folder = Union[str, "os.PathLike[str]"]

CACHE_MB = 256
LARGEST_SETTING = 1e9
NO_ENGINE = (
    "This installation of skewd is the client alone. To compute in process, install the root of "
    "the repository (`pip install .` there), which needs the Debian packages gcc, g++, "
    "python3-dev, libjansson-dev and libyaml-dev, or from conda-forge c-compiler, cxx-compiler, "
    "jansson and yaml. Or call a server, with skewd.Client(url).")


def _load_engine() -> Any:
    try:
        import skewd._engine as engine
    except ModuleNotFoundError as error:
        raise SkewdError(NO_ENGINE) from error
    except ImportError as error:
        raise SkewdError(f"The engine does not load: {error}. It needs the Debian packages "
                         "libjansson4, libyaml-0-2 and libstdc++6, or from conda-forge jansson "
                         "and yaml.") from error
    return engine


def _checked(name: str, value: float) -> float:
    whole = not name.endswith(("_mb", "_seconds"))
    least = 1 if whole else 0
    if not (isinstance(value, numbers.Real) and least <= value <= LARGEST_SETTING
            and not (whole and value % 1)):
        raise ValueError(f"{name} must be a {'whole ' if whole else ''}number from {least} to "
                         f"{LARGEST_SETTING:g}, not {value!r}")
    return float(value)


def _joined(folders: Folder | Iterable[Folder]) -> bytes:
    if isinstance(folders, (str, os.PathLike)):
        folders = os.fsdecode(folders).split(os.pathsep)
    # Made absolute, so that the sets stay the same when the script changes its directory.
    paths = [os.path.abspath(os.path.expanduser(folder)) for folder in folders if folder]
    for path in paths:
        if not os.path.isdir(path) or os.pathsep in path:
            raise ValueError(f"pdf_path: {path!r} is no folder, or has a colon in its name")
    return os.fsencode(os.pathsep.join(paths))


def _path_with_own_prefix() -> bytes | None:
    """LHAPDF's folders if it is installed beside this Python, which no variable need tell."""
    folder = os.path.join(sys.prefix, "share", "LHAPDF")
    path = os.environ.get("LHAPDF_DATA_PATH", os.environ.get("LHAPATH", ""))
    if path.endswith("::") or not os.path.isdir(folder):
        return None
    return os.fsencode(path + os.pathsep + folder)


class InProcess(Calls):
    """There is one, `skewd`'s own. It makes its service at the first call."""

    def __init__(self) -> None:
        super().__init__()
        self._settings: tuple[dict[str, float], float, bytes | None] = ({}, CACHE_MB, None)
        self._service: Service | None = None
        self._lock = threading.Lock()
        if hasattr(os, "register_at_fork"):
            os.register_at_fork(after_in_child=self._after_fork)

    def __reduce__(self) -> str:
        return "in_process"

    def configure(self, *, pdf_path: Folder | Iterable[Folder] | None = None,
                  cache_mb: float = CACHE_MB, threads: int | None = None, **limits: float) -> None:
        """Sets up the engine of this process, with an empty cache. Whatever is left out returns to
        its default, and calls that are under way end as they began.

        The arguments are flags of `skewd serve`: `max_batch` is --max-batch. `pdf_path` is the
        folder or folders that hold PDF sets, by default $SKEWD_PDF_PATH or $LHAPDF_DATA_PATH.
        `threads` holds for the form factors and observables whose calls name none.
        """
        known = _load_engine().LIMITS
        for name in limits.keys() - known.keys():
            raise TypeError(f"there is no setting {name!r}, only pdf_path, cache_mb, threads, "
                            + ", ".join(known))
        settings = ({name: _checked(name, value) for name, value in limits.items()},
                    _checked("cache_mb", cache_mb), None if pdf_path is None else _joined(pdf_path))
        threads = None if threads is None else int(_checked("threads", threads))
        with self._lock:
            self._settings, self._service, self._threads = settings, None, threads
            self._grids.clear()
            self._sizes_off_log_grid.clear()

    def cache_stats(self) -> dict[str, int]:
        """The cache's `hits`, `misses`, `evictions`, `entries` and `bytes`."""
        return self._start().cache_stats()

    def _start(self) -> Service:
        engine = _load_engine()
        with self._lock:
            if self._service is None:
                limits, cache_mb, pdf_path = self._settings
                if pdf_path is None:
                    pdf_path = os.environb.get(b"SKEWD_PDF_PATH", _path_with_own_prefix())
                self._service = engine.Service(
                    {**engine.LIMITS, **limits}, int(cache_mb * 2**20), pdf_path)
            return self._service

    def _after_fork(self) -> None:
        """The child keeps the cache, unless a thread that it lacks was using it."""
        self._lock = threading.Lock()
        if self._service is not None and self._service.calls > 0:
            self._service = None

    def _pieces(self, body: Body, request: dict[str, Any]) -> list[Bytes]:
        """Packs the lists that a client sends as text, since a server of release 1.0 wants that."""
        grid = request["grid"]
        if grid is not None and "x" in grid:
            request["grid"] = {**grid, "x": _packed(body, grid["x"])}
        for name in ("output_x", "q2_to", "t"):
            if isinstance(request.get(name), np.ndarray):
                request[name] = _packed(body, request[name])
        return body.pieces(request)

    def _call(self, path: str, xi: float | None, body: Sequence[Bytes],
              read: Callable[[Any], Answer]) -> Answer:
        path, _, query = path.partition("?")
        options = tuple(parse_qsl(query, keep_blank_values=True)) if query else ()
        status, answer = (self._service or self._start()).serve(path, b"".join(body), options)
        if status == 200:
            return read(_wire.decode(answer))
        refusal = read_refusal(status, answer)
        if status == 503:
            raise Unavailable(f"this process gave no answer: {refusal}") from refusal
        for flag in re.findall(r"--(max-[a-z-]+|pdf-path)", refusal.detail)[:1]:
            refusal.detail += f" In process, that is skewd.configure({flag.replace('-', '_')}=...)."
        raise refusal


def _packed(body: Body, values: Any) -> object:
    """Whatever is no plain list of numbers goes as text, to be refused as a client's would be."""
    plain = (type(values) is np.ndarray and values.ndim == 1 and values.dtype.kind in "fiu"
             and np.isfinite(values).all())
    return body.pack(values) if plain else values


in_process = InProcess()
