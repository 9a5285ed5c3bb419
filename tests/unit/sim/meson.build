foreach part : ['devices/lcd-model', 'devices/matrix-model']
  unit_tests += {'sim/' + part: [files(part + '.c'), [fixture]]}
endforeach
