foreach part : ['dac', 'glass', 'keys', 'lcd', 'leds', 'registers', 'segments', 'soak', 'touch']
  unit_tests += {'devices-' + part: [files(part + '.c'), [rig]]}
endforeach
