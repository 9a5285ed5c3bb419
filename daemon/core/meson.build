daemon_sources += files(
  'display.c',
  'engine.c',
  'router.c',
  'state-file.c',
  'state.c',
  'typist.c',
)
