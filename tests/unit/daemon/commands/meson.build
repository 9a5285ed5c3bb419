foreach part : ['characters', 'session']
  unit_tests += {'daemon/commands/' + part: [files(part + '.c'), [fixture]]}
endforeach
