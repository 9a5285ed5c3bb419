text_fixture = declare_dependency(
  link_with: static_library(
    'text-fixture',
    'text-fixture.c',
    dependencies: text,
  ),
  dependencies: text,
)

foreach part : [
  'decode/charset',
  'decode/decoder',
  'decode/escape',
  'decode/grapheme',
  'font/font',
  'font/spelling',
  'layout/layout',
  'layout/screen',
  'layout/scroll',
  'properties',
  'render',
  'stream',
  'terminal',
  'words',
]
  unit_tests += {'text/' + part: [files(part + '.c'), [text_fixture]]}
endforeach

data_dir_argument = declare_dependency(
  compile_args: '-DDATA_DIR="@0@"'.format(meson.project_source_root() / 'config'),
)
foreach part : ['controller', 'digits']
  unit_tests += {'text/' + part: [files(part + '.c'), [fixture, data_dir_argument]]}
endforeach
