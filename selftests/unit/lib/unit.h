/* SPDX-License-Identifier: GPL-2.0 */
/* What every unit test includes. */
#ifndef UNIT_H
#define UNIT_H

#include "kselftest_harness.h"

#define LAST_CODE_POINT	0x10ffff

#endif /* UNIT_H */
