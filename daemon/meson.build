# All but main(), so that tests and fuzzers can link it.
daemon_deps = [devices, sim, jansson, libcap, libevdev, libsystemd, utf8proc]
libdaemon = static_library(
  'daemon',
  [
    'client.c',
    'control.c',
    'default-board.c',
    'display.c',
    'engine.c',
    'hardware.c',
    'identity.c',
    'inbox.c',
    'iomem.c',
    'listener.c',
    'memory.c',
    'options.c',
    'outbox.c',
    'plain.c',
    'remedy.c',
    'runtime.c',
    'server.c',
    'session.c',
    'state.c',
    'status-virtual.c',
    'status.c',
    'trace.c',
    'uinput.c',
    'uio.c',
    'verb.c',
    'verbs-lcd.c',
    'verbs-output.c',
    'verbs-virtual.c',
    'words.c',
  ],
  dependencies: daemon_deps,
)
daemon = declare_dependency(
  link_with: libdaemon,
  include_directories: '.',
  dependencies: daemon_deps,
)

iopaneld = executable('iopaneld', 'main.c', dependencies: daemon, install: true)
