#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Stands in for make. Compiling panelctl would be most of the time of each install, so this hands
# out the program that fixture.sh has compiled from the same sources. All else goes to make.

if [[ $* =~ -C\ ([^ ]+).*\ scripts/panelctl/Makefile.*\ OUT=([^ ]+) ]]; then
	program=/input/panelctl-$("$(dirname "$(readlink "$0")")/source-key.sh" "${BASH_REMATCH[1]}")
	[[ ! -f $program ]] || exec install -D "$program" "${BASH_REMATCH[2]}/panelctl"
fi
exec /usr/bin/make "$@"
