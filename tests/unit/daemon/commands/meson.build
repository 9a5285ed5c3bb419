foreach part : ['characters', 'secret', 'session', 'status']
  unit_tests += {'daemon/commands/' + part: [files(part + '.c'), [fixture]]}
endforeach
