"""What the client raises and warns of. All of it survives pickling, for process pools."""


class SkewdError(Exception):
    """The server gave no result."""


class Unavailable(SkewdError):
    """The server could not be reached, or stayed busy. The same request may work later."""


class RequestError(SkewdError):
    """The server refused the request. `pointer` is a JSON Pointer to the field at fault."""

    def __init__(self, status: int, code: str, pointer: str, detail: str) -> None:
        super().__init__(status, code, pointer, detail)
        self.status = status
        self.code = code
        self.pointer = pointer
        self.detail = detail

    def __str__(self) -> str:
        field = f"{self.pointer}: " if self.pointer else ""
        return f"{field}{self.detail} ({self.status} {self.code})"


class SkewdWarning(UserWarning):
    """The server gave a result, and a reason to doubt it."""

    def __init__(self, code: str, detail: str) -> None:
        super().__init__(code, detail)
        self.code = code
        self.detail = detail

    def __str__(self) -> str:
        return f"{self.code}: {self.detail}"
