"""The host's own models of two controller chips. They share nothing with the virtual board's."""


def max7219_registers(states, clock, data, load):
    """What a MAX7219 holds after these states of the GPIO chip."""
    registers, shifted, before = {}, 0, 0
    for _, high in states:
        rises = high & ~before
        if rises >> clock & 1:
            shifted = shifted << 1 & 0xFFFF | before >> data & 1
        if rises >> load & 1:
            registers[shifted >> 8 & 0xF] = shifted & 0xFF
        before = high
    return registers


class Ht16k33:
    DISPLAY, SYSTEM, KEYS, SETUP, DIMMING = 0x00, 0x20, 0x40, 0x80, 0xE0

    def __init__(self):
        self.memory = bytearray(b"\xa5" * 16)
        # The low four bits of the latest command of each kind.
        self.modes = {self.SYSTEM: 0, self.SETUP: 0, self.DIMMING: 15}
        self.command = self.DISPLAY
        self.keys = 0

    def write(self, data):
        self.command, value = data[0] & 0xF0, data[0] & 0x0F
        self.modes[self.command] = value
        for offset, byte in enumerate(data[1:]):
            assert self.command == self.DISPLAY
            self.memory[(value + offset) % 16] = byte

    def read(self, count):
        memory = self.keys.to_bytes(6, "little") if self.command == self.KEYS else self.memory
        return bytes(memory[:count])

    def shows(self):
        is_lit = self.modes[self.SYSTEM] == self.modes[self.SETUP] == 1
        return bytes(self.memory) if is_lit else None
