foreach part : [
  'input/encoder',
  'input/keys',
  'input/touch',
  'lcd/hd44780-shadow',
  'lcd/lcd',
  'output/dac',
  'output/leds',
  'output/segments',
  'soak',
]
  unit_tests += {'drivers/' + part: [files(part + '.c'), [fixture]]}
endforeach
