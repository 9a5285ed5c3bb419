daemon_sources += files(
  'display.c',
  'engine.c',
  'readout.c',
  'router.c',
  'state-file.c',
  'state.c',
  'typist.c',
)
