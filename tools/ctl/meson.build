iopanelctl = executable(
  'iopanelctl',
  [
    'bring-up/learn-print.c',
    'bring-up/learn.c',
    'bring-up/selftest.c',
    'common/ctl.c',
    'draw/canvas.c',
    'draw/draw-lcd.c',
    'draw/draw.c',
    'draw/keymap.c',
    'draw/terminal.c',
    'draw/watch.c',
    'main.c',
    'report.c',
    'send.c',
  ],
  dependencies: [board, iopanel, jansson, text],
  install: true,
)

install_data(
  'iopanelctl.bash',
  rename: 'iopanelctl',
  install_dir: get_option('datadir') / 'bash-completion/completions',
)
