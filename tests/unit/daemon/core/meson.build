foreach part : ['dialog', 'display', 'router', 'state', 'state-file', 'typist']
  unit_tests += {'daemon/core/' + part: [files(part + '.c'), [fixture]]}
endforeach
