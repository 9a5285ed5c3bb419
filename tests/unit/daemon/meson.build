foreach part : ['characters', 'guards', 'inbox', 'session', 'state']
  unit_tests += {'daemon-' + part: [files(part + '.c'), [rig]]}
endforeach
