foreach part : ['lcd-model', 'matrix-model']
  unit_tests += {'sim/' + part: [files(part + '.c'), [fixture]]}
endforeach
