iopanel-protocol(7)

# NAME

iopanel-protocol - plain text, requests and events of iopaneld

# DESCRIPTION

*iopaneld*(8) serves three files in its runtime directory, _/run/iopanel_ by
default.

_lcd.sock_
	A stream socket for plain text. Nothing written here is ever a command.

_lcd_
	A FIFO for the same. It acts as one endless connection, so each line
	follows the one before; *printf '\\f'* starts afresh. After 2 seconds of
	quiet it forgets an encoding or an unfinished escape sequence.

_control.sock_
	A stream socket for requests, status and events.

```
echo Hello | nc -U /run/iopanel/lcd.sock
echo 'led 1 blink' | nc -NU /run/iopanel/control.sock
```

OpenBSD *nc* without *-N* waits for the server to finish sending. On _lcd.sock_
the daemon recognises it by its process name and finishes at once. On
_control.sock_ there are replies to send, so give *-N*.

# PLAIN TEXT

- The first text of a connection replaces the shared screen. A connection that
  sends nothing changes nothing.
- Text shows as it arrives, and stays after the client leaves.
- Each line takes a row. LF, CRLF and a final newline or none give the same
  screen: a newline takes effect only when more text follows. Past the last row
  the screen scrolls up.
- A line wider than the display wraps at spaces into rows that no other line
  needs. If it still does not fit, or one word is too wide, it keeps one row
  and scrolls sideways after a pause.
- If anything else has changed the screen meanwhile, a connection's next text
  starts a new line.
- Form feed clears. Text after a lone CR replaces its line. Tab goes to the next
  multiple of 4, and backspace steps back. Terminal escape sequences and other
  control characters are dropped whole.

Text is UTF-8, or UTF-16 after a byte-order mark; other bytes are read as
Windows-1252. A character comes from the LCD's ROM or is drawn into CGRAM. Past
eight drawn shapes it falls back to a plain spelling, and to *?* last.

# REQUESTS

Send one request a line; the last may lack its newline. Each gets one line in
reply, in order:

```
ok
ok PAYLOAD
error CODE MESSAGE
```

An error changes nothing and leaves the connection usable. Verbs and keywords
are case-blind, blank lines are skipped, and CRLF is accepted. Rows, columns,
LEDs and switches count from 1. Numbers are decimal, or follow *0x* or *0b*.
_TEXT_ is the rest of the line after one space, taken literally; it may be empty.

## The LCD

*line* _ROW_ _TEXT_
	Replace a row. A long one scrolls sideways.

*put* _ROW_ _COL_ _TEXT_
	Overwrite cells, leaving the rest. Text that runs past the row is an error.
	On a scrolling row, this and *bar* stop it and keep what is on the glass.

*clear*
	Blank the screen.

*cursor* _ROW_ _COL_ *underline*|*blink*|*both*, *cursor off*
	The hardware cursor.

*display* *on*|*off*
	Blank the glass, keeping its contents.

*backlight* *on*|*off*
	The lamp, where one is wired.

*glyph* _N_ _ROW_...
	Define pattern _N_ (0-255), which text shows as U+E000+_N_. Rows are hex,
	00 to 1F, from the top: up to 8, or 11 with the 5x10 font. Missing rows are
	blank.

*bar* _ROW_ _COL_ _WIDTH_ _PERCENT_
	A bar _WIDTH_ cells wide, exact to one column of dots. _PERCENT_ may have a
	fraction.

*layer* _PRIORITY_
	Draw on a private screen from now on (1-255). The highest shows; among
	equals, the latest. A layer starts blank and has its own cursor. Glyphs,
	*display* and *backlight* follow the shared screen until the layer sets its
	own. The layer goes with its connection, or with *layer 0*. Digits, LEDs and
	the DAC are never private.

*notify* _SECONDS_ _TEXT_
	Cover every layer for a while (up to a day; fractions allowed), even if the
	display is off. The text wraps as plain text does. A new notice replaces the last, and *notify 0*
	ends it.

*refresh*
	Write every register again, and put the controller's mode, CGRAM and DDRAM
	right. The daemon also does this by itself; see *refresh_seconds* in
	*iopanel.conf*(5).

*size*
	Replies *ok* _COLUMNS_ _ROWS_.

## Other outputs

*digits* _TEXT_
	Seven-segment text, right-aligned: *12.5*, *-7*, *beef*, *Err*. A point or
	comma joins the digit before it. Too long a text is an error, as is a
	character that seven segments cannot show (K, M, V, W, X).

*segments* _HEX_...
	Raw patterns, leftmost digit first; bit 0 is segment a, bit 7 the point.
	Digits left over go dark.

*led* _N_ *on*|*off*|*toggle*|*blink* [_MS_]
	One LED. A blinking one is lit for _MS_ (10-60000, default 500), then dark
	for as long. *toggle* turns a blinking LED off.

*leds* _MASK_
	All LEDs. The mask has a bit for each; the top one is LED 1. A decimal with a
	leading zero is refused, as it looks like binary.

*dac* _CHANNEL_ _VALUE_
	Set a converter output. _CHANNEL_ is *A* or *B*, or *0* or *1*.

## Order and state

Plain text that has arrived, and the requests of a client that has finished
sending, take effect before anything from a later connection.

*begin*, *commit*
	The requests above that come between these are checked and answered at once,
	and take effect together at *commit*. If the connection ends first, they
	never do. *size*, *refresh* and the requests below are never held back.

*sync*
	Reply once everything accepted so far, and all plain text that has reached
	the daemon's sockets, is on the hardware and in the saved state.

*status*
	Wait for the hardware as *sync* does, then reply *ok* and one line of JSON.
	See *STATUS*.

*subscribe*
	From now on also send events, starting with the position of each switch.
	They continue after the client shuts its sending side.

*probe* [_PATTERN_]
	Set the board file's *probe.drive* lines to _PATTERN_ (bit 0 is the first
	line), let them settle, and reply *ok* and the *probe.sense* lines in hex.
	*iopanelctl learn* is built on this.

## The virtual board only

*press* _NAME_ [_MS_]
	Close a key's contact for _MS_ (1-60000, default 100), bounce included. The
	reply comes at once. Presses of one key queue up; those of different keys
	overlap.

*switch* _N_ *on*|*off*
	Move a DIP switch.

*touch* _X_ _Y_ [_MS_]
	Press the touch screen where its converter reads _X_ and _Y_.

## Error codes

[[ *unknown*
:< no such verb
|  *syntax*
:  a word is missing, malformed or left over
|  *range*
:  a number is out of range
|  *too-long*
:  the text does not fit, or the request is past the line limit
|  *no-device*
:  the board does not have that part
|  *state*
:  *commit* without *begin*, or *begin* twice
|  *limit*
:  see *LIMITS*

# EVENTS

```
key NAME down|up|repeat
switch N on|off
touch X Y down|move|up
```

_NAME_ is spelt as evdev does, such as *KEY_1*. Every down gets its up, at
shutdown too. Skip lines that begin with a word you do not know.

# STATUS

A part that the board lacks is *null*, or an empty list. Later versions may add
fields.

*version*, *board*
	The daemon's version and the board file's *name*.

*lcd*
	*rows*: the visible rows, as strings padded to *columns*. *rom*: *A00* or
	*A02*. *layer*: the priority on show, 256 for a notice. *codes*: the
	character codes, a list for each row. *cgram*: the dot rows that each code
	from 0 to 7 shows. *cursor*: *null*, or *row*, *column* and *style*.
	*display*: a boolean. *backlight*: a boolean, or *null* if none is wired.

*digits*
	*text* (*null* after *segments*), and *segments*, a list of patterns.

*leds*
	*on*, *off* or *blink* for each LED.

*keys*
	*down*: the names of the keys that are held. *keypad*: a list of names for
	each row, *null* where no key is fitted. *buttons*: a list of names.

*switches*
	A boolean for each switch.

*dac*
	The value of each channel, *null* until it is set.

*touch*
	*down*, *x* and *y*.

*probe*
	*drive* and *sense*: the pin of each line, as *register:bit*.

*counters*
	*frames*, *lcd_bytes*, *refreshes*, *busy_timeouts*, *key_scans*,
	*key_events*, *text_bytes*, *requests*, and *clients* now connected.

*virtual*
	On the virtual board, what its models made of the register accesses. *lcd*
	has *codes*, *cgram*, *cursor*, *display* and *backlight* as above, and
	*clears*, a count. *segments* has a pattern for each digit, *leds* a boolean
	for each LED, and *dac* a value for each channel. *broken_rules* counts
	faults of timing and wiring, and *last_broken_rule* names the latest.

# LIMITS

A request line: 4096 bytes, and 1024 cells of _TEXT_
	A longer one gets *error too-long* at once, and its rest is skipped.

A line of plain text: 1024 characters
	The rest continues as a new line.

Between *begin* and *commit*: 1024 requests, 128 KiB
	Further ones get *error limit*.

Connections: 512
	A new one displaces the one that has been idle longest, which gets
	*error limit*. Subscribers and owners of layers go only if there is no other,
	the newest first. The same happens when descriptors run out.

Queued replies: 64 KiB
	The daemon takes no more requests from that client until it reads. After
	5 seconds it is disconnected.

Frames: 50 a second
	The first update after a pause goes out at once; later ones coalesce.

# SEE ALSO

*iopaneld*(8), *iopanelctl*(1), *libiopanel*(3), *iopanel.conf*(5)
