#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Usage: build-panelctl.sh SOURCE PROGRAM
# Compile panelctl from the installed sources. The package is for every architecture,
# so it cannot bring the program along.

set -eu

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# The program is for this machine, whatever the caller is cross-compiling.
unset MAKEFLAGS CC CFLAGS CPPFLAGS LDFLAGS
make -s -C "$1" -f scripts/panelctl/Makefile -j "$(nproc)" OUT="$work" CFLAGS=-O2 LDFLAGS=-s
install -D -m 755 "$work/panelctl" "$2"
