# Each folder adds its programs to this: name -> [sources, dependencies].
unit_tests = {}

rig = declare_dependency(
  link_with: static_library('rig', 'rig.c', dependencies: [daemon, cmocka]),
  include_directories: '.',
  dependencies: daemon,
)

subdir('util')
subdir('board')
subdir('sim')
subdir('devices')
subdir('daemon')
subdir('text')
subdir('lcdproc')

unit_env = {
  'CMOCKA_MESSAGE_OUTPUT': 'TAP',
  'LSAN_OPTIONS': 'suppressions=' + meson.project_source_root() / 'tests/leaks.supp',
  'UBSAN_OPTIONS': 'halt_on_error=1:print_stacktrace=1',
}

foreach name, parts : unit_tests
  program = executable('test-' + name, parts[0], dependencies: [parts[1], util, cmocka])
  test(name, program, protocol: 'tap', env: unit_env, timeout: 300)
endforeach
