lcdproc_fixture = declare_dependency(
  link_with: static_library(
    'lcdproc-fixture',
    'fixture.c',
    include_directories: '..',
    dependencies: [lcdproc, cmocka],
  ),
  dependencies: lcdproc,
)

foreach name : [
  'model/editor',
  'model/key',
  'model/menu',
  'model/playlist',
  'protocol/command',
  'protocol/tokenizer',
  'render/draw-screen',
  'model/text',
]
  unit_tests += {'lcdproc/' + name: [files(name + '.c'), [lcdproc_fixture]]}
endforeach
