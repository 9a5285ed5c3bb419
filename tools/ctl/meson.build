iopanelctl = executable(
  'iopanelctl',
  [
    'canvas.c',
    'ctl.c',
    'draw-lcd.c',
    'draw.c',
    'keymap.c',
    'learn-print.c',
    'learn.c',
    'main.c',
    'report.c',
    'selftest.c',
    'send.c',
    'terminal.c',
    'watch.c',
  ],
  dependencies: [board, iopanel, jansson, text],
  install: true,
)

install_data(
  'iopanelctl.bash',
  rename: 'iopanelctl',
  install_dir: get_option('datadir') / 'bash-completion/completions',
)
