daemon_sources += files(
  'display.c',
  'engine.c',
  'state.c',
)
