libboard = static_library(
  'board',
  [
    'board.c',
    'charset.c',
    'keyname.c',
    'lcd.c',
    'matrix.c',
    'registers.c',
    'segments.c',
    'setting.c',
    'signal.c',
    'preprocess.c',
    'suggest.c',
    'touch.c',
    'wiring.c',
  ],
  dependencies: [libconfig, libevdev, text, utf8proc, util],
)
board = declare_dependency(link_with: libboard, dependencies: [text, util])
