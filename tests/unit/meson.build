# Each folder adds its programs to this: name -> [sources, dependencies].
unit_tests = {}

fixture = declare_dependency(
  link_with: static_library('fixture', 'fixture.c', dependencies: [daemon, cmocka]),
  include_directories: '.',
  dependencies: daemon,
)

subdir('util')
subdir('net')
subdir('board')
subdir('sim')
subdir('bus')
subdir('drivers')
subdir('daemon/core')
subdir('daemon/commands')
subdir('daemon/ipc')
subdir('daemon/system')
subdir('text')
subdir('lcdproc')
subdir('ctl')

unit_env = {
  'CMOCKA_MESSAGE_OUTPUT': 'TAP',
  'LSAN_OPTIONS': 'suppressions=' + meson.project_source_root() / 'tests/leaks.supp',
  'UBSAN_OPTIONS': 'halt_on_error=1:print_stacktrace=1',
}

foreach name, parts : unit_tests
  name = name.replace('/', '-')
  program = executable('test-' + name, parts[0], dependencies: [parts[1], util, cmocka])
  test(name, program, protocol: 'tap', env: unit_env, timeout: 300)
endforeach
