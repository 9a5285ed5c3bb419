foreach part : ['board', 'source']
  unit_tests += {'board-' + part: [files(part + '.c'), [rig]]}
endforeach
