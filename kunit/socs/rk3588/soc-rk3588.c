// SPDX-License-Identifier: GPL-2.0
/* The RK3588's VOP2, Analogix eDP transmitters and Samsung PHYs, which also serve HDMI. */

#include "../blocks.h"

#define EDP_HOST	"rockchip,rk3588-edp"

#define PHY_LANES		0x081c
#define GRF_CONTROL		0x00
#define   GRF_PLL_ON		BIT(7)
#define   GRF_DISPLAYPORT	BIT(0)

static const struct vop2_output edp_outputs[] = { { BIT(2), 16 }, { BIT(4), 18 } };

static struct soc_block phy, grf;

static void rk3588_answer(void)
{
	vop2_answer();
	analogix_answer(vop2_feeds());
}

static void rk3588_sample(struct soc_output *out)
{
	u32 control = soc_read(&grf, GRF_CONTROL);

	analogix_sample(out, vop2_sample(out));
	if (!(control & GRF_PLL_ON) || !(control & GRF_DISPLAYPORT) ||
	    hweight32(soc_read(&phy, PHY_LANES) & 0xf) != out->format.lanes)
		out->video = false;
}

static int rk3588_init(void)
{
	int nth = vop2_init(EDP_HOST, edp_outputs);

	if (nth < 0)
		return nth;

	return analogix_init(EDP_HOST, nth) ?: soc_find(&phy, "rockchip,rk3588-hdptx-phy", nth) ?:
	       soc_find(&grf, "rockchip,rk3588-hdptxphy-grf", nth);
}

static const struct soc_model rk3588 = {
	.init = rk3588_init,
	.answer = rk3588_answer,
	.sample = rk3588_sample,
	.describe = analogix_describe,
	.try_clock = vop2_try_clock,
};

module_soc_model(rk3588);

MODULE_DESCRIPTION("Register model of the RK3588");
MODULE_LICENSE("GPL");
