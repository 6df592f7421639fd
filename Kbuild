# SPDX-License-Identifier: GPL-2.0

obj-m += drivers/

# LAPTOP_PANELS_TESTS=1 adds the simulated board and, with KUnit, the suites.
obj-$(if $(LAPTOP_PANELS_TESTS),m) += kunit/
