libboard = static_library(
  'board',
  [
    'board.c',
    'keyname.c',
    'suggest.c',
    'wiring.c',
    'groups/charset.c',
    'groups/keys.c',
    'groups/lcd.c',
    'groups/registers.c',
    'groups/root.c',
    'groups/segments.c',
    'groups/touch.c',
    'syntax/preprocess.c',
    'syntax/setting.c',
    'syntax/signal.c',
  ],
  dependencies: [libconfig, libevdev, text, utf8proc, util],
)
board = declare_dependency(link_with: libboard, dependencies: [text, util])
