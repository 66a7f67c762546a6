"""Shards as NumPy sees them."""

from __future__ import annotations

import itertools
from typing import Any

import numpy as np
from numpy.typing import NDArray


def as_bytes(data: Any) -> bytes:
    """The bytes of any buffer."""
    return data if isinstance(data, bytes) else memoryview(data).tobytes()


def views(shards: Any, size: int) -> NDArray[Any] | list[NDArray[Any]]:
    """The shards' own memory, as one array or as a list of rows, in symbols of `size` bytes."""
    dtype = np.dtype(np.uint8 if size == 1 else np.uint16)
    if isinstance(shards, np.ndarray):
        if shards.ndim != 2:
            raise ValueError(f"shards are an n × H array, not one of the shape {shards.shape}")
        if shards.flags.c_contiguous:
            return _view(shards, dtype, "the array of shards")
    rows = [_view(shard, dtype, f"shard {index}").ravel() for index, shard in enumerate(shards)]
    spans = sorted((row.ctypes.data, row.nbytes, i) for i, row in enumerate(rows) if row.size)
    for (start, length, first), (next_start, _, second) in itertools.pairwise(spans):
        if start + length > next_start:
            raise ValueError(f"shards {min(first, second)} and {max(first, second)} overlap")
    return rows


def _view(buffer: Any, dtype: np.dtype[Any], name: str) -> NDArray[Any]:
    array = np.asarray(buffer if isinstance(buffer, np.ndarray) else memoryview(buffer))
    if not array.flags.writeable:
        raise ValueError(f"{name} is read-only")
    if not array.flags.c_contiguous:
        raise ValueError(f"{name} is not contiguous in memory")
    holds_bytes = array.dtype == np.uint8 and not isinstance(buffer, np.ndarray)
    if array.dtype != dtype and not holds_bytes:
        raise TypeError(f"{name} has the type {array.dtype}, but the code's symbols are {dtype}")
    if array.nbytes % dtype.itemsize or array.ctypes.data % dtype.itemsize:
        raise ValueError(f"{name} is no whole number of aligned symbols of two bytes")
    return array.view(dtype)
