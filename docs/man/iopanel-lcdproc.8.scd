iopanel-lcdproc(8)

# NAME

iopanel-lcdproc - let LCDproc clients use the panel

# SYNOPSIS

*iopanel-lcdproc* [*--runtime-dir* _DIR_] [*--bind* _ADDRESS_] [*--port* _N_]
\[*--key* _KEY_=_NAME_]...

# DESCRIPTION

*iopanel-lcdproc* takes the place of *LCDd*(8). It speaks protocol 0.3 as LCDd
0.5.9 does, so that *lcdproc*(1), *lcdexec*(1) and other clients run unchanged.
It is an unprivileged client of *iopaneld*(8), which never listens on the
network itself.

```
systemctl enable --now iopanel-lcdproc
lcdproc -f CPU Memory TimeDate
```

While a client has a screen to show, or a menu is open, the bridge draws on
layer 128. At other times it has no layer, and the panel shows whatever else was
written to it. It sends only the rows that change, and sets a timer only for
what moves, blinks, rotates or times out.

Clients stay connected while the daemon restarts, and their screens return with
it. The bridge tries to reach it twice a second. The reply to *hello* holds the
size of the LCD, so until the daemon has been reached once, clients wait. If
the size changes later, only new clients learn of it.

The bridge stays in the foreground, logs to standard error, and stops on SIGTERM
or SIGINT.

# OPTIONS

*--runtime-dir* _DIR_
	Where the daemon's sockets are. The default is *$IOPANEL_DIR*, then
	_/run/iopanel_.

*--bind* _ADDRESS_
	The IPv4 or IPv6 address to listen on, in numbers. The default is 127.0.0.1.

*--port* _N_
	The TCP port, 13666 by default. With 0 the kernel picks one. The log names
	the port in use.

*--key* _KEY_=_NAME_
	Give the evdev key _KEY_ the name _NAME_, or ignore it if _NAME_ is empty.
	May be repeated. See *KEYS*.

*-h*, *--help*, *--version*
	Print the options or the version.

# KEYS

[[ *Name*
:[ *4x4 keypad*
:[ *evdev keys*
|  Up
:  A
:  KEY_A, KEY_UP
|  Down
:  B
:  KEY_B, KEY_DOWN
|  Left
:  C
:  KEY_C, KEY_LEFT
|  Right
:  D
:  KEY_D, KEY_RIGHT
|  Enter
:  #
:  KEY_NUMERIC_POUND, KEY_ENTER, KEY_KPENTER, KEY_OK
|  Escape
:  \*
:  KEY_KPASTERISK, KEY_NUMERIC_STAR, KEY_ESC, KEY_BACK
|  Menu
:  none
:  KEY_MENU

Any other key has its evdev name less *KEY\_*, such as *7* or *F1*. This puts
the arrows on the digits:

```
iopanel-lcdproc --key KEY_2=Up --key KEY_8=Down \\
                --key KEY_4=Left --key KEY_6=Right
```

A key goes to the first of these that wants it:

. An open menu, which takes the seven named keys. While a value is being edited,
  it also takes keys whose name is one character.
. The client that reserved it with *client_add_key -exclusively*.
. The client on show, if it reserved it as shared.
. The bridge. Escape or Menu opens the menu, Left and Right change the screen,
  and Enter stops or restarts the rotation.

A held key repeats for clients. For the menu and the bridge, only arrows do.

# MENUS

The menu opens at the item that *menu_set_main* named, or else at the list of
clients that have menus, or at the client's own menu if there is only one.
Escape goes back a step and drops any edit. Menu closes the menu from anywhere.
Up, Down, Enter and Escape are enough for everything.

In a list
	Up and Down select. Enter runs an *action*, steps a *checkbox* or *ring*,
	and opens any other item. Left and Right also step, and Right also opens.

*slider*
	Up or Right raises it, and Down or Left lowers it. Enter returns.

*numeric*, *alpha*, *ip*
	Up and Down change the character under the cursor, and a blank ends the
	value. Left and Right move. Enter moves right, and at the end accepts the
	value or says what is wrong with it. A digit key types its digit; except in
	an address, that drops what followed. *menu_set_item* restarts the edit.

# PROTOCOL

Commands
	*hello*, *bye*, *noop*, *info*, *client_set*, *client_add_key*,
	*client_del_key*, *screen_add*, *screen_set*, *screen_del*, *widget_add*,
	*widget_set*, *widget_del*, *menu_add_item*, *menu_set_item*,
	*menu_del_item*, *menu_goto*, *menu_set_main*, *backlight*, *output*

Widgets
	*string*, *title*, *hbar*, *vbar*, *icon*, *scroller*, *frame*, *num*

Icons
	BLOCK_FILLED, HEART_OPEN, HEART_FILLED, ARROW_UP, ARROW_DOWN, ARROW_LEFT,
	ARROW_RIGHT, CHECKBOX_OFF, CHECKBOX_ON, CHECKBOX_GRAY, SELECTOR_AT_LEFT,
	SELECTOR_AT_RIGHT, ELLIPSIS, STOP, PAUSE, PLAY, PLAYR, FF, FR, NEXT, PREV,
	REC

Messages
	*success*, *huh?*, *listen*, *ignore*, *key*, *menuevent*

Text is read as UTF-8, and any byte that is not valid UTF-8 as Latin-1. A control
character shows as a space. A character that the daemon spells with several
cells, as it does Hangul, takes that many and is clipped like other text.

*output* _MASK_ sets the LEDs as *leds* does in *iopanel-protocol*(7): the lowest
bit is the last LED. Bits with no LED are dropped, and the LEDs stay as they are
when the client leaves.

Until a client or its screen sets the backlight, it is as the shared screen has
it.

# DIFFERENCES FROM LCDD

- There is no server screen, greeting, farewell or Options menu, and no
  configuration file. Screens rotate and last 4 seconds unless they say
  otherwise.
- The heart beats only on a screen with *-heartbeat on*.
- The words after *huh?* and the reply to *info* are the bridge's own.
- A bad *client_set*, *widget_set*, *-backlight* or *-menu_result* gets one
  *huh?*. For some faults LCDd follows that with a second reply.
- *sleep* and *test_func* are unknown commands.
- Icons, bars and big numbers have shapes of their own, and every icon is one
  cell wide.
- Motion starts from the beginning when a screen comes on show. Long titles move
  at four cells a second, not eight. A marquee of speed 0 shows the start of its
  text.
- Frames clip what is in them, scroll sideways as well as up, and hold any
  widget. A string that starts past the last column does not show; LCDd moves it
  into that column.
- Adding a widget whose id is in use succeeds and changes nothing. Adding to a
  widget that is not a frame, or to an item that is not a menu, is refused.
- Clients may reserve the menu's keys. If one takes Escape, only Menu opens the
  menu.
- *menu_goto* to an action, checkbox or ring opens the menu that lists it, with
  that item selected. No client can name another's items.
- Menus are laid out a little differently, and an *ip* item reports its address
  in the shortest form.
- A line that is too long gets *huh?*, and the connection stays.

# LIMITS

Passing a limit gets *huh?*, unless it says otherwise here.

A line: 8192 bytes and 64 words
	The rest of a longer line is skipped. LF, CR or NUL ends a line.

Connections: 64
	A new one displaces the oldest that has not said *hello*. If all have, it
	gets *huh?* and is closed. When descriptors run out, new connections wait.

For each client: 64 screens, 2048 widgets, 1024 menu items, 128 keys
	Its own menu counts as an item. With their ids and texts, all these may take
	1 MiB.

Frames: 8 around a widget

Positions, lengths, speeds and times: 1000000 either way
	A larger number counts as that.

An edited value: 255 characters, from an alphabet of 255
	The rest is left out.

Unread replies: 256 KiB more than the kernel holds
	The client is disconnected.

Shapes: 8 different ones at once
	The LCD has no room for more, and further ones show as *?*. Horizontal bars
	need up to 4, vertical bars 7, big numbers 6, and most icons one each. They
	are drawn for the 5x8 font.

A daemon that stops answering holds the bridge up for 30 seconds, after which it
connects again.

# SECURITY

The protocol has no authentication or encryption. Whoever can reach the port,
which by default is every local user, can draw on the LCD, set the LEDs and read
the keys. The unit is therefore off until it is enabled, and lets only loopback
traffic through. To serve a trusted network, run *systemctl edit
iopanel-lcdproc* and add:

```
[Service]
ExecStart=
ExecStart=iopanel-lcdproc --bind 0.0.0.0
IPAddressAllow=192.168.1.0/24
```

# EXIT STATUS

0 after SIGTERM or SIGINT, 1 if it cannot listen or start, and 2 for a bad
option.

# SEE ALSO

*iopaneld*(8), *iopanel-protocol*(7), *LCDd*(8), *lcdproc*(1), *lcdexec*(1)
