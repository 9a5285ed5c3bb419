"""What the HBE board would show, worked out from QEMU's log of the guest's stores alone."""

import re

LCD, DIGITS_LEFT, DIGITS_RIGHT, LEDS = 0x10700000, 0x10400000, 0x10300000, 0x10600000
RS, RW, E = 1 << 8, 1 << 9, 1 << 10
STORE = re.compile(rb"addr (0x\w+) value (0x\w+) size (\d) name 'gpex_mmio_window'")


class Controller:
    """As much of an HD44780 as text needs."""

    def __init__(self):
        self.ddram = {}
        # None while data goes to CGRAM.
        self.address = 0
        self.on = False

    def latch(self, lines):
        byte = lines & 0xFF
        if lines & RW:
            return
        if not lines & RS:
            self.instruct(byte)
        elif self.address is not None:
            self.ddram[self.address] = chr(byte)
            self.address += 1

    def instruct(self, byte):
        match byte.bit_length():
            case 8:
                self.address = byte & 0x7F
            case 7:
                self.address = None
            case 4:
                self.on = bool(byte & 0x04)
            case 2:
                self.address = 0
            case 1:
                self.ddram, self.address = {}, 0

    def rows(self):
        cells = self.ddram if self.on else {}
        return [
            "".join(cells.get(start + column, " ") for column in range(20)).rstrip()
            for start in (0x00, 0x40)
        ]


class Outputs:
    def __init__(self, log_path):
        self.log_path = log_path
        self.position = 0
        self.controller = Controller()
        self.latches = {}

    def catch_up(self):
        with self.log_path.open("rb") as log:
            log.seek(self.position)
            text = log.read()
        end = text.rfind(b"\n") + 1
        self.position += end

        for store in STORE.findall(text, 0, end):
            address, value, size = (int(word, 0) for word in store)
            assert size == 2, f"a store of {size} bytes to {address:#x}"
            before = self.latches.get(address, 0)
            if address == LCD and before & E and not value & E:
                self.controller.latch(before)
            self.latches[address] = value

    def power_cycle(self):
        self.catch_up()
        self.controller = Controller()
        self.latches = {}

    def rows(self):
        self.catch_up()
        return self.controller.rows()

    def registers(self):
        """The last value of every address that was stored to."""
        self.catch_up()
        return self.latches
