"""Why an input is refused before it can be judged as a problem. A malformed problem raises InvalidProblem."""

from taktline.engine.faults import Fault


class Refused(ValueError):
    def __init__(self, message: str, pointer: str = "") -> None:
        super().__init__(message)
        self.faults = (Fault(pointer, message),)


class Unreadable(Refused):
    """The bytes are in no format that we read (HTTP 400)."""


class TooLarge(Refused):
    """The input is past one of the operator's limits (HTTP 413)."""
