daemon_sources += files(
  'display.c',
  'engine.c',
  'state-file.c',
  'state.c',
)
