// SPDX-License-Identifier: GPL-2.0
/*
 * The delays of the eDP panels that mainline lists. The figures are those of
 * drivers/gpu/drm/panel/panel-edp.c in Linux 7.3, gathered by its contributors.
 */

#include "mainline.h"

static const enum delay columns[] = {
	HPD_RELIABLE, HPD_ABSENT, POWER_TO_LIGHT, HPD_TO_LIGHT, VIDEO_TO_LIGHT, DARK_TO_VIDEO_OFF,
	VIDEO_OFF_TO_POWER_OFF, POWER_OFF,
};

static const struct {
	u16 ms[ARRAY_SIZE(columns)];
	const char *ids;	/* maker and product code */
} groups[] = {
	{ { 0, 50, 335, 0, 200, 200, 0, 500 }, "ETC0000" },
	{ { 0, 80, 0, 0, 50, 0, 0, 500 }, "SHP1523" },
	{ { 0, 80, 0, 0, 50, 50, 0, 500 }, "CSW146e" },
	{ { 0, 80, 0, 200, 80, 0, 0, 500 }, "CSW1457" },
	{ { 0, 100, 0, 0, 200, 0, 0, 500 }, "STA0100" },
	{ { 0, 200, 0, 0, 0, 0, 0, 0 }, "KDB0624" },
	{ { 0, 200, 0, 0, 50, 0, 0, 150 }, "KDB1707" },
	{ { 0, 200, 0, 0, 50, 0, 0, 500 },
	  "AUO0290 AUO04a4 AUO0ba4 AUO105c AUO1062 AUO125c AUO145c AUO1999 AUO1e9b AUO203d" },
	{ { 0, 200, 0, 0, 50, 0, 0, 500 },
	  "AUO205c AUO208d AUO235c AUO239b AUO255c AUO29c0 AUO30ed AUO3c9f AUO403d AUO405c" },
	{ { 0, 200, 0, 0, 50, 0, 0, 500 },
	  "AUO435c AUO49ba AUO52b0 AUO582d AUO615c AUO635c AUO639c AUO643d AUO723c AUO73aa" },
	{ { 0, 200, 0, 0, 50, 0, 0, 500 },
	  "AUO8594 AUO89ba AUO8bba AUOa199 AUOa7b3 AUOb7a9 AUOc4b4 AUOc7ad AUOc9a8 AUOcb8f" },
	{ { 0, 200, 0, 0, 50, 0, 0, 500 },
	  "AUOcdba AUOd497 AUOf390 BOE0608 BOE090d BOE094b BOE095f BOE0964 BOE0979 BOE0985" },
	{ { 0, 200, 0, 0, 50, 0, 0, 500 },
	  "BOE09c3 BOE09dd BOE0a1b BOE0a5d BOE0a84 BOE0ac5 BOE0b85 BOE0c6f BOE0cc9 BOE0cfa" },
	{ { 0, 200, 0, 0, 50, 0, 0, 500 },
	  "CMN1130 CSW110a CSW110d CSW143f CSW1448 CSW1462 CSW1468 KDB1118 KDB1212 KDC0110" },
	{ { 0, 200, 0, 0, 50, 0, 0, 500 }, "KDC0397 KDC044f KDC0809 KDC1220 SHP1511 SHP153a" },
	{ { 0, 200, 0, 0, 50, 100, 0, 500 }, "CSW1104 CSW147c CSW1486 TMA2094" },
	{ { 0, 200, 0, 0, 80, 0, 0, 500 },
	  "BOE0731 BOE0951 BOE0993 BOE09ad BOE0a6a BOE0b1e BOE0b56 BOE0b66 BOE0c20 BOE0d45" },
	{ { 0, 200, 0, 0, 80, 0, 0, 500 },
	  "BOE0d73 BOE0db3 BOE0ddf BOE386e BOE3879 BOE388b BOE388c CMN1161 CMN1468 CMN148f" },
	{ { 0, 200, 0, 0, 80, 0, 0, 500 }, "CMN14a8 CMN14c7 CMN14d6 CMN1565 CSW144b HKC1203" },
	{ { 0, 200, 0, 0, 80, 0, 100, 500 }, "TMA2139" },
	{ { 0, 200, 0, 0, 80, 50, 0, 500 },
	  "BOE0a3e BOE0b34 CMN1132 CMN1138 CMN1139 CMN1141 CMN1145 CMN114a CMN114c CMN1152" },
	{ { 0, 200, 0, 0, 80, 50, 0, 500 },
	  "CMN1153 CMN1154 CMN1156 CMN1157 CMN115b CMN115d CMN115e CMN115f CMN1160 CMN1163" },
	{ { 0, 200, 0, 0, 80, 50, 0, 500 },
	  "CMN1169 CMN116c CMN116d CMN117a CMN1247 CMN124c CMN142b CMN142e CMN1441 CMN144f" },
	{ { 0, 200, 0, 0, 80, 50, 0, 500 },
	  "CMN14d4 CMN14e5 CMN156b CMN162b CSW1100 CSW1103 CSW1519 CSW1529 KDB044f KDB1120" },
	{ { 0, 200, 0, 0, 80, 50, 0, 500 }, "KDC05f1 TMA0811" },
	{ { 0, 200, 0, 0, 200, 0, 0, 150 }, "BOE0715 IVO8c4d" },
	{ { 0, 200, 0, 0, 200, 0, 0, 500 },
	  "AUO1ea5 AUO67a8 BOE0607 BOE0623 BOE0668 BOE068f BOE06e5 BOE0705 BOE0741 BOE0744" },
	{ { 0, 200, 0, 0, 200, 0, 0, 500 },
	  "BOE074c BOE0751 BOE0771 BOE0797 BOE07d3 BOE07f6 BOE07f8 BOE0813 BOE0843 BOE0848" },
	{ { 0, 200, 0, 0, 200, 0, 0, 500 },
	  "BOE0849 BOE08b2 BOE09ae BOE0a36 BOE0b43 BOE0c93 BOE0cb6 BOE0cf2 HKC2d51 HKC2d5b" },
	{ { 0, 200, 0, 0, 200, 0, 0, 500 }, "HKC2d5c IVO057d IVO8ce6 SHP15a7 STA0004" },
	{ { 0, 200, 0, 0, 200, 10, 0, 500 }, "IVO048e IVO8cd5" },
	{ { 0, 200, 0, 0, 200, 50, 0, 500 }, "CMN7402 CSW153f" },
	{ { 0, 200, 0, 0, 200, 100, 0, 500 }, "BOE0cf6" },
	{ { 0, 200, 0, 0, 200, 200, 0, 500 },
	  "LGD0000 LGD048d LGD0497 LGD052c LGD0537 LGD054a LGD0567 LGD05af LGD05f1 LGD06b2" },
	{ { 0, 200, 0, 0, 200, 200, 0, 500 }, "LGD0778 LGD07fe" },
	{ { 0, 200, 0, 0, 250, 0, 0, 500 }, "STA0009" },
	{ { 0, 200, 0, 80, 0, 0, 0, 500 }, "BOE0786" },
	{ { 0, 200, 0, 80, 50, 0, 0, 500 }, "BOE0827 BOE098d BOE0ae8 BOE0af2" },
	{ { 0, 200, 0, 100, 0, 0, 0, 500 }, "IVO854a IVO854b SHP154c SHP158f SHP1593" },
	{ { 0, 200, 0, 200, 0, 0, 0, 500 }, "BOE0c26" },
	{ { 0, 200, 0, 200, 50, 50, 0, 500 }, "CSO1200 CSO1413" },
	{ { 0, 200, 200, 0, 50, 0, 0, 500 },
	  "BOE0609 BOE0717 BOE0754 BOE07a8 BOE096e BOE0a25 BOE0b09" },
	{ { 0, 200, 200, 0, 50, 100, 0, 500 }, "BOE0d98" },
	{ { 15, 200, 0, 0, 0, 0, 0, 500 }, "BOE07d1 BOE082d" },
};

bool mainline_delays(const struct laptop_panel_id *id, struct delays *delays)
{
	char name[16];

	if (!id->vendor[0])
		return false;

	snprintf(name, sizeof(name), "%s%04x", id->vendor, id->product);
	for (size_t i = 0; i < ARRAY_SIZE(groups); i++) {
		if (!strstr(groups[i].ids, name))
			continue;

		/* A zero matters only where the driver's default would otherwise remain. */
		for (size_t j = 0; j < ARRAY_SIZE(columns); j++)
			if (groups[i].ms[j] || columns[j] >= VIDEO_TO_LIGHT)
				delay_set(delays, columns[j], groups[i].ms[j]);
		return true;
	}
	return false;
}
