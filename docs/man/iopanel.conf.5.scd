iopanel.conf(5)

# NAME

iopanel.conf - the board file of iopaneld

# DESCRIPTION

A board is named registers, and devices wired to their bits. Every device is
optional, and devices may share a register. Commented files to start from are in
_/usr/share/iopanel/boards_. *iopaneld --check --config* _FILE_ names the line and
cause of any fault, or else prints the wiring.

The syntax is libconfig's. The file may be UTF-8, UTF-16 with a byte-order mark,
or Windows-1252, with any line ends. *@include "*_FILE_*"* is relative to the
file that it stands in.

A *number* is decimal, or follows *0x* or *0b*. It is exact to 64 bits with or
without *L*, and may have underscores or be in quotes. A decimal with a leading
zero is refused.

A *signal* is *"register:bit"* or *"register:first-last"*, in the device's own
order, in either direction. Commas join scattered pieces: *"a:0-3,b:7"*. A leading
*!* makes the whole signal active low. A later piece may set its own polarity with
*!* or *+*. A bit has one use only.

A *key name* is evdev's, in any case, with or without *KEY\_*. *"\*"* stands for
KEY_KPASTERISK, *"#"* for KEY_NUMERIC_POUND, and *""* for a place with no key.

Defaults are in brackets below.

# TOP LEVEL

*name* ["iopanel"]
	Shown in logs and drawings.

*memory* ["/dev/mem"]
	The file to map. With _/dev/uioN_, addresses count from the start of a map.

*constant*
	A signal whose lines are always active: enables, and direction bits.

*refresh_seconds* [10]
	How often every output register is written again and the LCD's mode, CGRAM and
	DDRAM are put right, without blanking it. 0 turns this off.

# REGISTERS

Each member of *registers* is a group, and there may be 64. At start-up the output
registers are written in this order, with every signal inactive. An output
register is never read unless it is shared, and one that nothing uses is never
touched. Two may share an address only if one is just written and the other just
read.

*address*, *width*
	Required. The width is 8, 16 or 32 bits, and every access has that width. The
	address must be aligned to it.

*map* [0]
	The map of a UIO device, 0 to 4. In a regular file it adds that many pages.

*initial* [0]
	The value of the bits that no signal names. A register that has this is
	written even if no signal uses it.

*shared* [false]
	Read, modify and write, keeping the bits that no signal names. This is not
	atomic: a change that other software makes at the same instant can be lost.

# LCD

The group *lcd* is an HD44780 or a clone.

*columns*, *rows*
	Required. Up to 40 and 4.

*data*, *rs*, *e*
	Required signals. *data* is DB0 to DB7, or with four bits DB4 to DB7. A 40x4
	module has two bits of *e*, the upper half's first.

*rw*, *backlight*
	Optional signals. Leave *rw* out if it is tied low.

*direction*
	Up to 8 lines that are active while the daemon drives the data lines.

*read*
	Where the data lines can be read, which may be the bits of *data* itself. It
	needs *rw* and *direction*, and turns on busy-flag polling. A flag that does
	not rise during a slow instruction, or stays up 10 ms too long, is not used
	again until the next refresh; waits are timed meanwhile.

*rom* ["A00"]
	The character ROM: *"A00"* (Japanese) or *"A02"* (European).

*full_block* [true]
	False for a module whose ROM lacks the block at 0xFF.

*font* ["5x8"]
	*"5x10"* is for modules of one row, and leaves four custom shapes.

*split* [false]
	True for a 16x1 module that is 8x2 inside, as most are.

*row_offsets* [0, 0x40, columns, 0x40 + columns]
	The DDRAM address of each row.

*oscillator_khz* [190]
	The slowest controller to allow for. Instruction times follow from it: at
	190, a character takes 58 µs.

*instruction_us* [0], *clear_us* [3000], *power_on_ms* [40]
	The least waits after an instruction, after clear or home, and at start-up.

*setup_ns* [140], *pulse_ns* [450], *hold_ns* [20], *cycle_ns* [1000]
	Bus timings around E. None can go below the data sheet's.

*scroll_pause_ms* [1500], *scroll_step_ms* [300]
	How a wide row rests at its ends, and moves.

*greeting*, *farewell*
	Plain text to show until a client draws, unless a saved screen comes back; and
	when the daemon stops.

# DIGITS AND LEDS

In *segments*, a digit's lines are a to g and then the point, which may be left
out. There may be 32 digits. Give either of:

*digits*
	A list of signals, leftmost digit first.

*lines*, *select*
	For multiplexed digits: the shared segment lines, and a line for each digit,
	leftmost first. Each digit is lit for 1 ms or less, 125 times a second or more.

In *leds*, *lines* is a signal of up to 32 bits, LED 1 first.

# KEYS

The group *keypad* is a matrix of up to 8x8.

*keys*
	Required. A list of key names for each row.

*drive* or *drive_select*
	A line for each column, or a binary code that picks one, as for a 74LS138.

*sense*, *sense_select*
	A line for each row; or one line, and a binary code that picks the row, as for a
	74LS151.

*driven* ["columns"]
	With *"rows"*, the rows are driven and the columns sensed.

*direction*
	A bit for each line of *drive*, active while it is an output. With this, idle
	lines float.

*diodes* [false]
	Without diodes, a key that cannot be told from a ghost is not reported until
	it can.

*settle_us* [25]
	The wait between driving a line and reading. *switches* has it too, for banks.

*select_us* [1]
	The wait after a multiplexer's code alone has changed. *buttons* and *switches*
	have it too.

In *buttons*, *lines* has up to 32 bits and *keys* a name for each. With *select*,
a binary code, *lines* is the one output of a multiplexer.

In *switches*, *lines* and *select* are as for buttons, and *bank* is a binary
code that picks a bank. Switches are numbered bank by bank, up to 40. *keys*
may name their evdev codes [BTN_TRIGGER_HAPPY1 and on].

Keys are looked at every 10 ms and switches every 50 ms, and both every
millisecond while they move, or as often as the waits above allow. A look is one
read, or one for each code of a multiplexer. With *drive_select* it is a whole
scan, which keeps the CPU busy for *settle_us* on each line.
The group *input* says how the readings become events:

*debounce* ["counter"]
	*"counter"* steps towards one limit or the other at each scan. *"wait"* looks
	again after the debounce time. *"eager"* reports the first change and then
	ignores the key for that time; it is the quickest, and the least proof against
	noise.

*debounce_ms* [10]
	The longest bounce to allow for.

*rollover* ["n-key"]
	With *"lockout"*, only the first key is reported until all are released.

*repeat* [true], *repeat_delay_ms* [500], *repeat_period_ms* [100]
	The latest key repeats. Repeats fall on the 10 ms scans.

# OTHER DEVICES

The group *dac* is a MAX5102. *data* (8 bits) and *write* are required; data is
latched as *write* goes inactive, so write it with *!*. *select* is A0, and without
it there is only channel A. *shutdown* is held inactive.

The group *touch* is the S3C2440A's converter. *start*, *prescaler*, *done*, *mode*,
*pen*, *x* and *y* are its fields, as in _s3c2440-touch.conf_. Each point is the median of
five readings, and counts only if the pen was down before and after them.

*pclk_khz* [68000]
	The bus clock, from which the prescaler is worked out.

*x_range*, *y_range* [0, 1023]
	What the converter's X and Y read at the edges. These become the axis ranges.

*swap_xy*, *flip_x*, *flip_y* [false]
	The swap comes first; the flips apply to the axes as reported.

The group *probe* names lines for *iopanelctl learn* and the *probe* request. *sense*
is required and only read. *drive* is optional, and any client can set its
lines, so name only bits that can do no harm.

# SOCKETS

The group *sockets* applies when the daemon makes them itself. Under systemd,
_iopanel.socket_ decides.

*mode* [0660]
	Always octal.

*group* ["iopanel", if that exists and can be set]
	Whoever can connect can read the keys.

# LIMITS

A file and its includes may have 128 KiB in all. There may be 64 includes, nested
8 deep. Brackets nest 16 deep. A signal has at most 32 bits.

# EXAMPLE

```
registers = {
  text = { address = 0x00; width = 16; };
  kout = { address = 0x02; width = 8; };
  kin  = { address = 0x03; width = 8; };
};
memory = "/dev/uio0";
lcd = {
  columns = 16; rows = 2;
  data = "text:0-3"; rs = "text:8"; e = "text:10";
};
keypad = {
  drive = "!kout:0-1"; sense = "!kin:0-1";
  keys = ( [ "up", "enter" ], [ "down", "esc" ] );
};
```

# SEE ALSO

*iopaneld*(8), *iopanelctl*(1)
