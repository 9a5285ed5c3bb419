libiopanel(3)

# NAME

libiopanel - C client library for iopaneld

# SYNOPSIS

```
#include <iopanel.h>

cc program.c $(pkg-config --cflags --libs iopanel)
```

# DESCRIPTION

Each function sends one request of *iopanel-protocol*(7) and waits for its reply,
for at most 30 seconds. The header has the prototypes. A connection belongs to
one thread at a time. The library never raises SIGPIPE, prints or exits.

## Connections

*iopanel_open*(), *iopanel_close*()
	Connect to the daemon in a directory; NULL means *iopanel_runtime_dir*(), which
	is *$IOPANEL_DIR* or _/run/iopanel_.

*iopanel_error*()
	Why the last call failed, in words.

*iopanel_is_connected*()
	False once the daemon has gone or stopped answering. Close, and open again.

*iopanel_version*()
	The library's version.

## Text

*iopanel_print*()
	Replace the shared screen with plain text, and wait until it shows. This
	goes by _lcd.sock_, so neither a layer nor *begin* applies to it.

*iopanel_open_text*()
	Return a socket for a stream of plain text. The caller closes it.

## Requests

*iopanel_size*(), *iopanel_line*(), *iopanel_put*(), *iopanel_clear*(),
*iopanel_cursor*(), *iopanel_display*(), *iopanel_backlight*(),
*iopanel_glyph*(), *iopanel_bar*(), *iopanel_begin*(), *iopanel_commit*(),
*iopanel_layer*(), *iopanel_notify*(), *iopanel_refresh*(), *iopanel_digits*(),
*iopanel_segments*(), *iopanel_led*(), *iopanel_led_blink*(), *iopanel_leds*(),
*iopanel_dac*(), *iopanel_sync*(), *iopanel_status*() and *iopanel_press*() each
send the request of that name. *iopanel_request*() sends any. Text with a newline
is refused, so it can never become a second request.

## Events

*iopanel_subscribe*(), *iopanel_next_event*()
	Ask for events, and take the next, with a time-out. Events that arrive during
	a request are kept until taken.

*iopanel_get_fd*()
	The descriptor to *poll*(2). Before each wait, call *iopanel_next_event*() with a
	time-out of 0 until it returns 0.

# RETURN VALUE

Failure is a negative errno. These leave the connection usable:

[[ *-EOPNOTSUPP*
:< error *unknown*
|  *-EINVAL*
:  error *syntax*
|  *-ERANGE*
:  error *range*
|  *-EMSGSIZE*
:  error *too-long*
|  *-ENODEV*
:  error *no-device*
|  *-EALREADY*
:  error *state*
|  *-ENOBUFS*
:  error *limit*
|  *-EINTR*
:  a signal handler ended the wait for an event

# EXAMPLE

```
#include <iopanel.h>

int main(void)
{
    const struct iopanel_event *event;
    struct iopanel *panel;

    if (iopanel_open(&panel, NULL) < 0 || iopanel_subscribe(panel) < 0)
        return 1;
    while (iopanel_next_event(panel, -1, &event) > 0)
        iopanel_line(panel, 1, event->key);
    iopanel_close(panel);
}
```

# SEE ALSO

*iopanel-protocol*(7), *iopaneld*(8)
