#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# dpkg, but with the board's architecture for the hooks that choose their files by it.

[ "$*" != --print-architecture ] || exec echo arm64
exec /usr/bin/dpkg "$@"
