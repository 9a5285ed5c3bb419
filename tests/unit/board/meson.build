foreach part : ['board', 'syntax/preprocess']
  unit_tests += {'board/' + part: [files(part + '.c'), [fixture]]}
endforeach
