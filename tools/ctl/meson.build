# The parts that unit tests and fuzzers link.
ctl_dependencies = [board, iopanel, jansson, net, text]
libctl = static_library(
  'ctl',
  'charlcd/charlcd.c',
  'common/ctl.c',
  'common/keys.c',
  'dialog/bindings.c',
  'dialog/choice.c',
  'dialog/dialog.c',
  'dialog/message.c',
  'dialog/numbers.c',
  'dialog/page.c',
  'dialog/question.c',
  'draw/finger.c',
  'pages/folder.c',
  dependencies: ctl_dependencies,
)
ctl = declare_dependency(link_with: libctl, include_directories: '.', dependencies: ctl_dependencies)

iopanelctl = executable(
  'iopanelctl',
  'bring-up/learn-print.c',
  'bring-up/learn.c',
  'bring-up/selftest.c',
  'charlcd/commands.c',
  'common/input.c',
  'common/rows.c',
  'dialog/commands.c',
  'dialog/runner.c',
  'draw/canvas.c',
  'draw/draw-lcd.c',
  'draw/draw.c',
  'draw/keymap.c',
  'draw/tty.c',
  'draw/watch.c',
  'follow.c',
  'main.c',
  'options.c',
  'pages/commands.c',
  'pages/job.c',
  'report.c',
  'send.c',
  'type.c',
  c_args: '-DPAGES_SHIPPED="@0@"'.format(get_option('prefix') / get_option('datadir') / 'iopanel/pages'),
  dependencies: ctl,
  install: true,
)

install_data(
  'iopanelctl.bash',
  rename: 'iopanelctl',
  install_dir: get_option('datadir') / 'bash-completion/completions',
)
