"""The test's end of tests/stand-in: an I2C backpack or a GPIO chip in a regular file."""

import ctypes
import mmap
import os
import struct
import time

from harness import BUILD

RISING, FALLING = 1, 2
FIELDS = """khz functions transfer_max error too_long_error blocks gpio_levels pins bytes transfers
            pulled_up pulled_down nibbles"""


class StandIn(ctypes.Structure):
    _fields_ = [(name, ctypes.c_uint32) for name in FIELDS.split()]
    _fields_ += [("ring", ctypes.c_uint8 * 1024)]

    @classmethod
    def create(cls, path):
        path.write_bytes(bytes(ctypes.sizeof(cls)))
        with path.open("r+b") as file:
            chip = cls.from_buffer(mmap.mmap(file.fileno(), 0))
        chip.path = path
        chip.pins = 0xFF
        os.mkfifo(f"{path}.edges")
        return chip

    def text(self):
        """The characters that the LCD has latched since forget()."""
        return bytes(self.ring)[: self.nibbles // 2].decode("latin-1")

    def forget(self):
        self.nibbles = 0

    def set_levels(self, levels):
        """Changes the GPIO inputs, and queues their edges as struct gpio_v2_line_event."""
        changed, self.gpio_levels = self.gpio_levels ^ levels, levels
        with open(f"{self.path}.edges", "wb") as edges:
            for line in (line for line in range(32) if changed >> line & 1):
                kind = RISING if levels >> line & 1 else FALLING
                edges.write(struct.pack("=QII32x", time.monotonic_ns(), kind, line))


def environment():
    options = os.environ.get("ASAN_OPTIONS", "") + ":verify_asan_link_order=0"
    preload = str(BUILD / "tests/stand-in/stand-in.so")
    return {**os.environ, "LD_PRELOAD": preload, "ASAN_OPTIONS": options}
