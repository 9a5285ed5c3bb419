scdoc = find_program('scdoc', native: true, required: get_option('man'))
pages = [
  'iopanel-protocol.7',
]

foreach page : scdoc.found() ? pages : []
  custom_target(
    page,
    input: page + '.scd',
    output: page,
    command: scdoc,
    feed: true,
    capture: true,
    install: true,
    install_dir: get_option('mandir') / 'man' + page.split('.')[-1],
  )
endforeach
