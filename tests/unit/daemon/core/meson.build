foreach part : ['dialog', 'display', 'readout', 'router', 'state', 'state-file', 'typist']
  unit_tests += {'daemon/core/' + part: [files(part + '.c'), [fixture]]}
endforeach
