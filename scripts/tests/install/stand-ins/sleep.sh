#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# sleep, but without its output. DKMS 3.2 leaves one behind after a build, and whoever reads
# DKMS's output would wait seconds for it.

exec /bin/sleep "$@" >/dev/null 2>&1
