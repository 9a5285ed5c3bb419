daemon_sources += files(
  'command.c',
  'lcd.c',
  'output.c',
  'session.c',
  'status-virtual.c',
  'status.c',
  'tokenizer.c',
  'virtual.c',
)
