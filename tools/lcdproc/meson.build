# The protocol, free of I/O, which the unit tests and the fuzzer drive directly.
lcdproc_dependencies = [iopanel.partial_dependency(includes: true), libevdev, text, utf8proc, util]
liblcdproc = static_library(
  'lcdproc',
  'backlight.c',
  'client.c',
  'command.c',
  'editor.c',
  'item.c',
  'key.c',
  'keymap.c',
  'menu-draw.c',
  'menu.c',
  'playlist.c',
  'screen.c',
  'server.c',
  'shape.c',
  'text.c',
  'ticker.c',
  'view.c',
  'widget.c',
  'word.c',
  dependencies: lcdproc_dependencies,
)
lcdproc = declare_dependency(
  link_with: liblcdproc,
  include_directories: '..',
  dependencies: lcdproc_dependencies,
)

executable(
  'iopanel-lcdproc',
  'bridge.c',
  'listener.c',
  'main.c',
  'panel.c',
  dependencies: [iopanel, jansson, lcdproc, libsystemd],
  install: true,
)
