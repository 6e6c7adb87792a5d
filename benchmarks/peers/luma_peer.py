"""Times luma.led_matrix's full frame, as peer.ts describes. Data enters on the left, which is luma's quickest way."""

import statistics
import sys
import time

from luma.led_matrix.device import max7219
from PIL import Image

MIN_SAMPLES = 5


class KeepingBus:
    """Stands in for SPI, and only keeps what it is given."""

    def __init__(self) -> None:
        self.packets: list[list[int]] = []

    def data(self, data: list[int]) -> None:
        self.packets.append(data)

    def cleanup(self) -> None:
        """luma calls this at exit; there is nothing to release."""


def main(registers: str, modules: int, milliseconds: float) -> None:
    bus = KeepingBus()
    strip = max7219(bus, cascaded=modules, block_orientation=90 if registers == "rows" else 0)
    image = Image.frombytes("1", strip.size, sys.stdin.buffer.read())
    samples: list[int] = []
    while len(samples) < MIN_SAMPLES or sum(samples) < milliseconds * 1e6:
        bus.packets.clear()
        start = time.perf_counter_ns()
        strip.display(image)
        samples.append(time.perf_counter_ns() - start)
    sys.stdout.buffer.write(b"%f\n" % statistics.median(samples) + b"".join(map(bytes, bus.packets)))


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]), float(sys.argv[3]))
