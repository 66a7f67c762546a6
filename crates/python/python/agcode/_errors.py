"""The error of a repair. It stands apart, so that the import of the package needs no NumPy."""

from collections.abc import Sequence


class RepairError(ValueError):
    """The damage is past what the code can repair.

    From `decode_bytes`, its `data` is the whole output, with the words that `failed` as they came.
    """

    def __init__(self, message: str, data: bytes | None = None, failed: Sequence[int] = ()) -> None:
        super().__init__(message)
        self.data = data
        self.failed = list(failed)
