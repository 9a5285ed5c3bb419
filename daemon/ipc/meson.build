daemon_sources += files(
  'client.c',
  'control-client.c',
  'netcat.c',
  'runtime.c',
  'text-client.c',
)
