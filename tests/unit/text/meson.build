text_rig = static_library('text-rig', 'rig.c', dependencies: text)

foreach part : [
  'decoder',
  'escape',
  'font',
  'grapheme',
  'layout',
  'properties',
  'render',
  'screen',
  'scroll',
  'spelling',
  'stream',
]
  unit_tests += {
    'text-' + part: [files(part + '.c'), [text, declare_dependency(link_with: text_rig)]],
  }
endforeach
