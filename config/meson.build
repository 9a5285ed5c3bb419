data_dir = get_option('datadir') / 'iopanel'

install_subdir('boards', install_dir: data_dir)
install_subdir('roms', install_dir: data_dir)
install_data('iopanel.conf', install_dir: data_dir)

# install_data() would overwrite the user's own. The daemon looks in /etc whatever the prefix.
meson.add_install_script(
  'sh',
  '-euc',
  '''
  target="${DESTDIR:-}/etc/iopanel/iopanel.conf"
  if [ -e "$target" ] || [ -L "$target" ]; then
    echo "Keeping $target"
  elif install -D -m 644 "$1" "$target"; then
    echo "Installing $1 to $target"
  else
    echo "Not installing $target; name a board file with iopaneld --config" >&2
  fi
  ''',
  'install-board-file',
  files('iopanel.conf'),
)

# In "meson devenv", an @include finds the shipped files with nothing installed.
meson.add_devenv({'IOPANEL_DATA_DIR': meson.current_source_dir()})
