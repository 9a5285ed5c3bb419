# Each folder adds its programs to this: name -> [sources, dependencies].
unit_tests = {}

subdir('text')
subdir('lcdproc')

foreach name, parts : unit_tests
  program = executable('test-' + name, parts[0], dependencies: [parts[1], util, cmocka])
  test(name, program, protocol: 'tap', env: {'CMOCKA_MESSAGE_OUTPUT': 'TAP'}, timeout: 300)
endforeach
