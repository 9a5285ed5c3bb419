#!/bin/sh
# The front panel of an appliance: any key opens a menu that shows the address, or reboots.
set -eu

# Prints the chosen item, or nothing if the user cancels or walks away. Other failures stay failures.
choose() {
	iopanelctl menu --timeout 30 "$@" || [ $? -eq 4 ]
}

while true; do
	iopanelctl keys --count 1 >/dev/null
	choice=$(choose 'Show address' Reboot)

	case $choice in
	'Show address')
		address=$(hostname -I | cut -d ' ' -f 1)
		choose --title "${address:-No network}" Back >/dev/null
		;;
	Reboot)
		# No comes first, so pressing the same key twice does no harm.
		answer=$(choose --title 'Really reboot?' No Yes)
		if [ "$answer" = Yes ]; then
			iopanelctl notify 10 Rebooting
			exec systemctl reboot
		fi
		;;
	esac
done
