"""The compiled module, from api/python/extension. The client alone is installed without it."""

from typing import Mapping

LIMITS: Mapping[str, float]


class Service:
    calls: int

    def __init__(self, limits: Mapping[str, float], cache_bytes: int, pdf_path: bytes | None,
                 /) -> None: ...

    def serve(self, path: str, body: bytes, options: tuple[tuple[str, str], ...] = (),
              /) -> tuple[int, memoryview]: ...

    def cache_stats(self) -> dict[str, int]: ...
