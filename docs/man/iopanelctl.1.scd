iopanelctl(1)

# NAME

iopanelctl - use a front panel from the command line

# SYNOPSIS

*iopanelctl* [*--runtime-dir* _DIR_] _COMMAND_ [_ARGUMENT_]...

# DESCRIPTION

*iopanelctl* talks to *iopaneld*(8) in _DIR_, or else in *$IOPANEL_DIR*, or else in
_/run/iopanel_. A command that changes something returns once the hardware shows
it. Text is taken literally, so *digits -7* needs no quoting.

# COMMANDS

## Text and requests

*print* [_TEXT_]...
	Replace the screen with the arguments, joined by spaces. With none, show
	standard input as it arrives.

*line*, *put*, *clear*, *cursor*, *display*, *backlight*, *glyph*, *bar*, *notify*
	Send that request of *iopanel-protocol*(7), with the same arguments.

*digits*, *segments*, *led*, *leds*, *dac*, *sync*, *refresh*, *size*, *probe*
	Likewise.

*press*, *switch*, *touch*
	Likewise, on the virtual board.

*batch*
	Send the requests on standard input, over one connection. It prints their
	payloads, and stops at the first error.

*begin*
	As *batch*, but they take effect together at the end of the input, or at a line
	that reads *commit*. After an error none does.

*layer* _PRIORITY_
	As *batch*, on a private screen that lasts until the input ends.

## Looking

*keys* [*--count* _N_]
	Print key events as they come, such as *key KEY_1 down*; at most _N_ of them.

*subscribe* [*--count* _N_]
	As *keys*, with switches and touches too.

*status* [*--json*]
	Describe the panel. The JSON is that of the *status* request.

*show* [*--dots*|*--svg*]
	Draw the panel once: with the LCD in letters, or dot by dot, or as an SVG
	picture of what *watch* draws.

*watch*
	Draw the panel live. The LCD is drawn dot by dot if the terminal has room,
	which for 20 columns means 124. The dots of ROM characters are likenesses.

	On the virtual board it shows what the models hold, and typing presses
	keys. A key that a terminal lacks is given a letter, shown after its name.
	*q* or Ctrl-C quits. Without a terminal this is *show*.

## Bringing up a board

*test* [*--step* _MS_] [*--count* _N_]
	Light each LCD cell, segment and LED in turn for _MS_ (default 150), saying
	what should be seen. Then echo keys until Ctrl-C, or for _N_ events. What was
	shown before comes back, with any blinking at the default pace.

*learn* [_LEGEND_|_KEY_]...
	Ask for each key in turn, work out its lines and their polarity, and print
	the *keypad* and *buttons* groups to paste into the board file. It uses only
	the lines named in that file's *probe* group.

	A _LEGEND_ has a character for each key and a slash between rows. The default
	is *123A/456B/789C/\*0#D*. Other arguments are key names, row by row. Keys behind
	a select code cannot be learnt.

# ENVIRONMENT

*IOPANEL_DIR*
	The runtime directory.

*NO_COLOR*
	If set and not empty, drawings have no colour. They are always UTF-8.

# EXIT STATUS

[[ 0
:< done
|  1
:  the daemon refused, or input or output failed
|  2
:  a wrong command line
|  3
:  no daemon answers, or it went away

# EXAMPLES

```
iopanelctl print 'Hello, world'
tail -f build.log | iopanelctl print
iopanelctl digits 12.5
iopanelctl notify 3 Door open
printf 'line 1 CPU\\nbar 1 5 16 62.5\\n' | iopanelctl begin
```

# SEE ALSO

*iopaneld*(8), *iopanel-protocol*(7), *iopanel.conf*(5)
