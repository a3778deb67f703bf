"""Runs of table rows as plain columns: cheap to make in a worker, to cache and to join up."""

import hashlib
import json
from typing import Any

import numpy as np

# Each column is an array, a list, or one value for every row. Sets of candidates are masks.
Block = dict[str, Any]
Blocks = dict[str, list[Block]]  # by table

_DIGEST, _LENGTH = 32, 8


def length(block: Block) -> int:
    return next((len(c) for c in block.values() if isinstance(c, np.ndarray | list)), 1)


def pack(blocks: Blocks) -> bytes:
    """A digest, a JSON outline, and the arrays' bytes. Unlike a pickle, it can run no code."""
    arrays = bytearray()

    def stow(array: np.ndarray[Any, Any]) -> dict[str, Any]:
        if array.dtype == object:  # The masks of more than 64 candidates.
            return {"#": array.tolist()}
        place = {"@": [array.dtype.str, len(array), len(arrays)]}
        arrays.extend(array.tobytes())
        return place

    outline = json.dumps(blocks, default=stow).encode()
    body = len(outline).to_bytes(_LENGTH) + outline + arrays
    return hashlib.sha256(body).digest() + body


def unpack(data: bytes | None) -> Blocks | None:
    """None if the data is missing or damaged."""
    if not data or hashlib.sha256(data[_DIGEST:]).digest() != data[:_DIGEST]:
        return None
    start = _DIGEST + _LENGTH
    end = start + int.from_bytes(data[_DIGEST:start])

    def restore(item: dict[str, Any]) -> Any:
        if "#" in item:
            return np.array(item["#"], object)
        if "@" not in item:
            return item
        dtype, count, offset = item["@"]
        return np.frombuffer(data, dtype, count, end + offset)

    blocks: Blocks = json.loads(data[start:end], object_hook=restore)
    return blocks
