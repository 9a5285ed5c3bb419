iopaneld(8)

# NAME

iopaneld - drive a memory-mapped front panel

# SYNOPSIS

*iopaneld* [_OPTION_]...

# DESCRIPTION

*iopaneld* maps the registers that a board file describes, and drives the LCD,
digits, LEDs, keys, switches, DAC and touch screen wired to them. Programs use
it through the sockets of *iopanel-protocol*(7), and read keys from evdev.

It stays in the foreground and logs to standard error, at most 20 warnings in
10 seconds. Its sockets appear once it can serve them. It is normally started
with *systemctl start iopanel*.

# OPTIONS

*--config* _FILE_
	The board file, *iopanel.conf*(5). The default is
	_/etc/iopanel/iopanel.conf_.

*--runtime-dir* _DIR_
	Where the sockets and the saved state go. The default is *$IOPANEL_DIR*, then
	_/run/iopanel_. It is created if missing.

*--memory* _FILE_
	Map this file in place of the board file's *memory*. A register's address is
	its offset, so a sparse regular file can stand in for _/dev/mem_.

*--simulate*
	Put the virtual board behind the registers. This needs no root. Without
	*--config* it is the HBE MPOS-II plus a 4x4 keypad.

*--virtual-board* _FILE_
	As *--simulate*, but the virtual board is wired as _FILE_ says, while the
	drivers believe *--config*. It shows what a wrong board file would do, and
	lets *iopanelctl learn* be tried.

*--no-uinput*
	Create no input devices. Give this with *--simulate* on a desktop where you may
	write to _/dev/uinput_, or the virtual keys type into your windows.

*--user* _NAME_
	Become this user, with no capability and no other group, before any client
	is read. Without it nothing changes.

*--trace* _FILE_
	Record the level of every signal as a VCD file, in ticks of 100 ns. Line 3 of
	*lcd.data* is called *lcd_data3*. Inputs are recorded as they are read. The
	file grows for as long as the daemon runs, and shows which keys were pressed.

*--check*
	Check the board file, print its wiring as a table of bits, and exit. No
	hardware is opened.

*--help*, *--version*
	Print and exit.

# GUARDS

No register is touched unless the whole board file is valid and every register
can be mapped. With _/dev/mem_, an address is refused if _/proc/iomem_ shows it
in System RAM or claimed by a driver, or if that file hides its addresses. A
second daemon is refused, whether it wants the same runtime directory or the
same output bits. Nothing can tell whether a free address is the right
one: that is up to the board file.

# INPUT DEVICES

[[ *iopanel keys*
:< the keypad and buttons: MSC_SCAN, EV_KEY, SYN
|  *iopanel switches*
:  DIP switches, as keys that are down while on
|  *iopanel touch*
:  ABS_X, ABS_Y, BTN_TOUCH; INPUT_PROP_DIRECT

The udev rule links them as _/dev/input/iopanel-keys_ and so on. Repeats come from
the daemon alone. The scan code of a keypad key is its driven line times the
number of sensed lines, plus its sensed line, all from 0; buttons start at 64.
A key that is closed at start-up makes no event until it has been released. If
uinput is missing the daemon says how to get it, and keeps the rest running.

# SAVED STATE

The shared screen with its glyphs, cursor, display and backlight, and the
digits, LEDs and DAC values, are kept in _iopanel.state_ in the runtime
directory. They come back after a restart or a crash. The file is written
within 0.1 seconds of a change, and before *sync* is answered. Layers and
notices are not kept. Delete the file while the daemon is stopped to start
blank.

Its first line is *iopanel-state 1*. Then come requests, one a line, up to a line
that reads *end*.

# SIGNALS

SIGTERM, SIGINT and SIGHUP (except under *nohup*) stop the daemon. It carries out
what clients have already sent, releases every key, darkens multiplexed digits and blinking LEDs,
and shows the farewell text if there is one. Everything else stays as it is.
After SIGKILL one multiplexed digit stays lit until the next start.

# EXIT STATUS

[[ 0
:< stopped by a signal, or *--check* found no fault
|  64
:  a wrong command line
|  69
:  the hardware or the runtime directory cannot be had
|  74
:  a bus error on a register
|  78
:  a wrong board file, user or group
|  1
:  anything else

Under systemd, 64, 69, 74 and 78 are not retried, and they also stop
_iopanel.socket_, so that no waiting client starts the daemon again.

# SEE ALSO

*iopanel.conf*(5), *iopanel-protocol*(7), *iopanelctl*(1), *iopanel-lcdproc*(8)
