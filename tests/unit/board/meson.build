foreach part : ['board', 'preprocess']
  unit_tests += {'board/' + part: [files(part + '.c'), [fixture]]}
endforeach
