daemon_sources += files(
  'command.c',
  'devices/lcd.c',
  'output.c',
  'session.c',
  'status-virtual.c',
  'status.c',
  'tokenizer.c',
  'virtual.c',
)
