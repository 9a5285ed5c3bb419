daemon_sources += files(
  'error-hints.c',
  'iomem.c',
  'memory.c',
  'privileges.c',
  'uinput.c',
  'uio.c',
)
