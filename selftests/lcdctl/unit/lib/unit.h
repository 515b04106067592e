/* SPDX-License-Identifier: GPL-2.0 */
/* What every host test of lcdctl's code includes. */
#ifndef LCDCTL_UNIT_H
#define LCDCTL_UNIT_H

#include "attempt.h"
#include "lib/base/message.h"
#include "helpers.h"
#include "scratch.h"
#include "../../../unit/lib/unit.h"

#endif /* LCDCTL_UNIT_H */
