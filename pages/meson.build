install_data(
  '10-host',
  '20-load',
  '30-disk',
  '40-clock',
  install_dir: data_dir / 'pages',
  install_mode: 'rwxr-xr-x',
)
