daemon_sources += files(
  'client.c',
  'control-client.c',
  'listener.c',
  'runtime.c',
  'text-client.c',
)
