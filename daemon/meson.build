# All but main(), so that tests and fuzzers can link it.
daemon_sources = files('default-board.c', 'hardware.c', 'options.c', 'server.c')
subdir('core')
subdir('commands')
subdir('ipc')
subdir('system')

daemon_deps = [drivers, net, sim, jansson, libcap, libevdev, libsystemd, utf8proc]
libdaemon = static_library('daemon', daemon_sources, dependencies: daemon_deps)
daemon = declare_dependency(
  link_with: libdaemon,
  include_directories: '.',
  dependencies: daemon_deps,
)

iopaneld = executable('iopaneld', 'main.c', dependencies: daemon, install: true)
