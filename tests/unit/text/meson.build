text_fixture = declare_dependency(
  link_with: static_library(
    'text-fixture',
    'text-fixture.c',
    dependencies: text,
  ),
  dependencies: text,
)

foreach part : [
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
]
  unit_tests += {'text/' + part: [files(part + '.c'), [text_fixture]]}
endforeach
