iopanelctl(1)

# NAME

iopanelctl - use a front panel from the command line

# SYNOPSIS

*iopanelctl* [*--runtime-dir* _DIR_] [*--timeout* _S_] _COMMAND_ [_ARGUMENT_]...

# EXAMPLES

```
iopanelctl print 'Hello, world'
iopanelctl digits 12.5
iopanelctl notify 3 Door open
printf 'line 1 CPU\\nbar 1 5 16 62.5\\n' | iopanelctl begin
iopanelctl center 1 Build; tail -f build.log | iopanelctl follow 2
printf '\\fHello\\033[Lx0y1;world' | iopanelctl charlcd
pin=$(iopanelctl ask --secret PIN) && iopanelctl menu Open Cancel
```

# DESCRIPTION

*iopanelctl* is the client of *iopaneld*(8). A command that changes an output
returns when the hardware shows the change. Text is taken literally, so
*digits -7* needs no quotes. A command that keeps running exits with status 3
when the daemon goes away.

*--runtime-dir* _DIR_
	Where the daemon's sockets are. The default is *$IOPANEL_DIR*. Without that,
	it is the directory of your own *iopaneld --simulate* if one is running, and
	else _/run/iopanel_.

*--timeout* _S_
	Wait up to _S_ seconds for the daemon to start, and as long for each reply.
	Without it, a missing daemon is an error at once, and a reply may take 30
	seconds.

# SHOWING THINGS

*print* [_TEXT_]...
	Replace the screen with the arguments, joined by spaces. With no arguments,
	show standard input as it arrives.

*follow* _ROW_[-_LAST_]
	Show standard input as *print* does, but only in these rows. The other rows
	stay as they are.

*charlcd*
	Treat standard input as the kernel's _/dev/lcd_ would. See *CHARLCD*.

*line*, *center*, *put*, *clear*, *cursor*, *display*, *backlight*, *glyph*, *bar*, *notify*
	Send that request of *iopanel-protocol*(7), with the same arguments.

*digits*, *segments*, *led*, *leds*, *dac*, *sync*, *refresh*, *size*, *probe*
	The same.

*batch*
	Send the requests on standard input, one a line. It prints what they return,
	and stops at the first error.

*begin*
	As *batch*, but all take effect together, at the end of the input or at the
	line *commit*. After an error, none takes effect.

*layer* _PRIORITY_
	As *batch*, on a private screen that lasts until the input ends.

# ASKING THE USER

*ask* [*--secret*] [*--timeout* _S_] _PROMPT_
	Read up to 255 characters from the keys, and print them. With *--secret* the
	LCD and *status* show a \* for each.

*menu* [*--title* _TEXT_] [*--timeout* _S_] _ITEM_...
	Let the user choose an item, and print it as it was given. Put *--* before
	the items if one may start with a hyphen.

Both cover the screen and take all keys until they end. Then the screen comes
back, even if they are killed. If the user cancels, or uses no key for _S_
seconds, they print nothing and exit with status 4. If several run at once, the
latest has the screen and the keys.

[[ *Key*
:[ *In ask*
:[ *In menu*
|  digits
:  type the digit
:  go to the item with that number
|  A or Up
:  next character
:  previous item
|  B or Down
:  previous character
:  next item
|  C or Left
:  cursor left
:  previous item
|  D or Right
:  cursor right
:  next item
|  #, Enter, OK, Select
:  accept
:  accept
|  \*, Escape, Back, Cancel
:  delete the last character; if there is none, cancel
:  cancel

Up and Down step through digits, letters and punctuation. A secret character is
on the LCD while it is being picked, and so in the *virtual* part of a virtual
board's status. Keys for other characters, and Backspace, work as usual in *ask*.
A to D are letters on a board that has both E and Down.

On a board with fewer keys:

- With no arrows, *menu* numbers the items, and 0 goes to the next one.
- An encoder steps like Up and Down. Left and Right do too, if there are no
  other arrows.
- With no Enter, Right does its work. With no Escape, Left does. Both need Up or
  Down to be there.
- If there is still no Escape, a long press of Enter does its work.
- If no key moves the cursor right, Enter takes the character that was picked,
  and a second Enter accepts.

On an LCD of one row, the prompt or title comes first on that row. If there is no
room for both, it goes away when the user types or moves.

A board with no way to accept, such as an encoder with no button, gets an error.
So does one with no way to type or step.

# LOOKING

*keys* [*--hold*] [*--count* _N_]
	Print key events as they come, such as *key KEY_1 down*, and stop after _N_.
	With *--hold*, a long press also prints *hold KEY_1*.

*subscribe* [*--hold*] [*--count* _N_]
	As *keys*, with switches and touches too.

*status* [*--json*]
	Describe the panel, and any fault of its bus. The JSON is that of the *status*
	request.

*show* [*--dots*|*--svg*]
	Draw the panel once: with the LCD in letters, dot by dot, or as an SVG picture.

*watch*
	Draw the panel live, until *q* or Ctrl-C. Without a terminal this is *show*.
	The LCD is drawn dot by dot if there is room: 20 columns need a terminal
	of 124. The dots of built-in characters may differ from those of your LCD.

# THE VIRTUAL BOARD

In *watch*, typing presses keys, one after another. A key that your keyboard
lacks gets a letter, shown after its name. A terminal does not report releases,
so a key stays down for about half a second, or until the next one. Holding a key
gives one press that repeats. If your terminal waits more than half a second
before it repeats, a short press comes first.

*type* _KEY_...
	Press and release each key in turn, as in *type 1 2 '#'*. It returns after
	the last release. If a name is wrong, no key is pressed.

*press* _KEY_ [_MS_]
	Start a press of _MS_ (default 100), and return at once. Presses of different
	keys overlap, so their order is not kept: use *type* for that.

*switch* _N_ *on*|*off*, *touch* _X_ _Y_ [_MS_]
	Move a switch, or start a touch, and return at once.

# BRINGING UP A BOARD

*test* [*--step* _MS_] [*--count* _N_]
	Light each LCD cell, segment and LED in turn for _MS_ (default 150), and say
	what you should see. Then print keys until Ctrl-C, or for _N_ events. What was
	shown before comes back, with any blinking at the default speed.

*learn* [_LEGEND_|_KEY_]...
	Ask for each key in turn, find its lines and their polarity, and print the
	*keypad* and *buttons* groups to paste into the board file. It uses only the
	lines named in that file's *probe* group.

	A _LEGEND_ has a character for each key and a slash between rows. The default
	is *123A/456B/789C/\*0#D*. Other arguments are key names, row by row. It cannot
	learn an encoder, or keys behind a select code.

# CHARLCD

Text does not wrap or scroll. Each byte is a character code of the LCD, not
UTF-8, and bytes 0 to 7 show glyphs 0 to 7. Each run starts at the top left, and
changes only what its input sets. Start with a form feed to clear the screen.

[[ *\\n*
:[ blank the rest of the row, and go to the next; after the last, to the first
|  *\\r*, *\\b*, *\\t*
:  go to the start of the row; delete a character; one space
|  *\\f*, *ESC[2J*
:  clear the screen
|  *ESC[H*
:  go to the top left

These follow *ESC[L*:

[[ *D d*, *C c*, *B b*, *+ -*
:[ display, cursor, blinking, backlight: on, off
|  *\**
:  backlight on for 4 seconds; the command waits to turn it off
|  *l r*, *L R*
:  move the cursor, shift the display: left, right
|  *x3y1;*
:  go to column 3 and row 1, counting from 0; either may be left out
|  *k*
:  blank the rest of the row
|  *I*
:  clear, and turn on the display, cursor and blinking
|  *G2040e1f;*
:  define glyph 2 as 04 0e 1f: up to eight rows of dots, from the top
|  *F f*, *N n*
:  nothing: the board file sets the font and the rows

Any other escape is dropped, with the input up to a newline or for 24 bytes.
Unlike on the device, a shift moves each row by itself on an LCD of four rows, and
a row number past the last counts on from the first.

# ENVIRONMENT

*IOPANEL_DIR*
	The runtime directory.

*LC_ALL*, *LC_CTYPE*, *LANG*
	Arguments and input that are not valid UTF-8 are read in the locale's
	encoding. In a UTF-8 or C locale, the board's *lcd.encoding* is used for
	them. Output is UTF-8, except for the item that *menu* prints.

*NO_COLOR*
	If set and not empty, drawings have no colour.

# EXIT STATUS

[[ 0
:< done
|  1
:  the request was refused, or input or output failed
|  2
:  a wrong command line
|  3
:  no daemon answers, or it went away
|  4
:  *ask* or *menu* was cancelled, or timed out

# SEE ALSO

*iopaneld*(8), *iopanel-protocol*(7), *iopanel.conf*(5)
