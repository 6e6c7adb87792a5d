"""A small SC4Dlite driver that speaks ledwire's conformance protocol. Standard library only.

ledwire conformance sc4dlite --impl 'python3 conformance/drivers/example.py'
"""

from __future__ import annotations

import json
import sys
from typing import Any

Json = dict[str, Any]

PAUSE_US = {9600: 10_000, 19200: 5_000, 38400: 3_000}
SEGMENT_BITS = "abf.gcde"  # From D0 up.
PROGRAMMING_UID = 30


def within(value: int, low: int, high: int) -> int:
    if not low <= value <= high:
        raise ValueError(f"{value} is outside {low} to {high}")
    return value


def four(data: bytes) -> bytes:
    if len(data) != 4:
        raise ValueError(f"{len(data)} digits, needs 4")
    return data


def encode(command: str, args: list[Any]) -> bytes:
    """The bytes that follow the uid."""
    if command == "segments":
        return b"a" + four(bytes(args[0]))
    if command == "text":
        # Pads on the right, where ledwire pads on the left. The datasheet says neither, so this fails nothing.
        return b"b" + four(args[0].replace("\N{DEGREE SIGN}", "T").ljust(4).encode("ascii"))
    if command == "points":
        return b"c" + bytes([within(args[0], 0, 15)])
    if command == "bcd":
        return b"d" + bytes.fromhex(f"{within(args[0], 0, 9999):04}")
    if command == "unsigned":
        return b"f" + within(args[0], 0, 9999).to_bytes(2, "big")
    if command == "signed":
        return b"g" + within(args[0], -999, 9999).to_bytes(2, "big", signed=True)
    if command == "toggle-dim":
        return b"n"
    raise NotImplementedError(command)


def packet(uid: int, body: bytes, baud: int) -> Json:
    if within(uid, 1, 255) == PROGRAMMING_UID:
        raise ValueError("uid 30 is reserved")
    return {"bytes": (bytes([uid]) + body).hex(" "), "pauseUs": PAUSE_US[baud]}


def draw(digits: list[str], uids: list[int], baud: int) -> list[Json]:
    """Sends every module its four digits, changed or not."""
    data = [sum(1 << SEGMENT_BITS.index(segment) for segment in digit) for digit in digits]
    return [packet(uid, encode("segments", [data[4 * i : 4 * i + 4]]), baud) for i, uid in enumerate(uids)]


def answer(request: Json) -> Json:
    if request["device"] != "sc4dlite":
        raise NotImplementedError(request["device"])
    uid, baud = request["settings"]["uid"], request["settings"]["baud"]
    if request["type"] == "command":
        return {"packets": [packet(uid, encode(request["command"], request["args"]), baud)]}
    if request["type"] == "pictures":
        uids = uid if isinstance(uid, list) else [uid]
        return {"frames": [draw(digits, uids, baud) for digits in request["pictures"]]}
    raise NotImplementedError(request["type"])


def main() -> None:
    for line in sys.stdin:
        request = json.loads(line)
        try:
            reply = answer(request)
        except NotImplementedError as missing:
            reply = {"unsupported": str(missing)}
        except ValueError as refusal:
            reply = {"refusal": str(refusal)}
        print(json.dumps({"id": request["id"], **reply}), flush=True)


if __name__ == "__main__":
    main()
