#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# laptop-panels-setup: "panelctl setup", after DKMS has had its turn at a refresh.

# shellcheck source=scripts/install/system.sh
. "$(dirname "$(readlink -f "$0")")/system.sh"

[[ -x $panelctl ]] || die "$panelctl is missing; install laptop-panels again"
if [[ ${1:-} == --refresh && $# -le 2 && $EUID == 0 ]]; then
	"$share/build-modules.sh" || true
	"$share/boot-overlays.sh" follow || true
fi
exec "$panelctl" setup "$@"
