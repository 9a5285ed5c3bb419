# systemd and udev look under lib/, never libdir, in both /usr and /usr/local.
unit_dir = get_option('unitdir')

foreach unit : ['iopanel.service', 'iopanel-lcdproc.service']
  configure_file(
    input: unit + '.in',
    output: unit,
    configuration: {'bindir': get_option('prefix') / get_option('bindir')},
    install_dir: unit_dir,
  )
endforeach
install_data('iopanel.socket', 'iopanel-retry.service', install_dir: unit_dir)

install_data('65-iopanel.rules', install_dir: get_option('udevrulesdir'))
install_data('iopanel.sysusers', rename: 'iopanel.conf', install_dir: 'lib/sysusers.d')
install_data('iopanel.modules-load', rename: 'iopanel.conf', install_dir: 'lib/modules-load.d')
