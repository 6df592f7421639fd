# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# --stock-driver on the SoCs' own drivers: the checker must find just the rules broken that
# panelctl has said are not kept.

# shellcheck source=scripts/qemu/board.sh
. scripts/qemu/board.sh

# confirms COUNT BOARD PANEL [OPTION...]: the list has COUNT rules.
confirms() {
	local dir=$build/demo/$2-$3

	make demo BOARD="$2" PANEL="$3" FLAGS="--stock-driver ${*:4}"
	grep -qxE 'panel_(lvds|edp)' "$dir/modules.txt"
	diff <(unkept_rules "$dir" | sort) <(broken_rules "$dir" | sort)
	(($(unkept_rules "$dir" | wc -l) == $1))
}

title="stock-driver on $kernel"
if [[ $series == 7.x ]]; then
	check "$title: edp-panel on the ROCKPro64" confirms 0 rockpro64 auo-b140xtt01.2
	check "$title: edp-panel on the RK3588" confirms 0 rock-5b auo-b140xtt01.2
	return
fi

check "$title: panel-lvds on the i.MX8MP" confirms 0 imx8mp-evk auo-b140xtt01.0
check "$title: edp-panel behind an SN65DSI86" confirms 0 verdin-imx8mm auo-b141pw04-v1 \
	--bridge sn65dsi86 --bridge-i2c i2c1:2c --bridge-enable-gpio gpio2:3
check "$title: panel-lvds behind a TC358775, with LED enable wired on" \
	confirms 6 imx8mn-evk innolux-bt140gw01-v0 --led-enable-gpio none \
	--bridge tc358775 --bridge-i2c i2c1:0f --bridge-enable-gpio gpio4:13
