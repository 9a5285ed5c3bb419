# systemd and udev look under lib/, never libdir, in both /usr and /usr/local.
unit_dir = get_option('unitdir')
bindir = get_option('prefix') / get_option('bindir')

# One source makes the unit of the first panel, and the template for the named ones.
panels = {
  '': {'unit': 'iopanel', 'directory': 'iopanel', 'option': '', 'title': ''},
  '@': {'unit': 'iopanel@%i', 'directory': 'iopanel-%i', 'option': ' --panel %i', 'title': ' (%i)'},
}
foreach suffix, panel : panels
  foreach unit : ['iopanel.service', 'iopanel.socket', 'iopanel-pages.service']
    configure_file(
      input: unit + '.in',
      output: unit.replace('.', suffix + '.'),
      configuration: panel + {'bindir': bindir},
      install_dir: unit_dir,
    )
  endforeach
endforeach

configure_file(
  input: 'iopanel-lcdproc.service.in',
  output: 'iopanel-lcdproc.service',
  configuration: {'bindir': bindir},
  install_dir: unit_dir,
)
install_data('iopanel-retry.service', install_dir: unit_dir)

install_data('65-iopanel.rules', install_dir: get_option('udevrulesdir'))
install_data('iopanel.sysusers', rename: 'iopanel.conf', install_dir: 'lib/sysusers.d')
install_data('iopanel.modules-load', rename: 'iopanel.conf', install_dir: 'lib/modules-load.d')
