daemon_sources += files(
  'client.c',
  'control-client.c',
  'directory.c',
  'ipc.c',
  'netcat.c',
  'runtime.c',
  'sequencer.c',
  'text-client.c',
)
