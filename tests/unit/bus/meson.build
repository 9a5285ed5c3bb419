boards = declare_dependency(compile_args: '-DBOARDS="@0@"'.format(meson.project_source_root() / 'config/boards'))

foreach part : ['chips', 'expander', 'gpio', 'health', 'i2c-sysfs', 'regmap', 'transports']
  unit_tests += {'bus/' + part: [files(part + '.c'), [fixture, boards]]}
endforeach
