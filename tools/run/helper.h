/* SPDX-License-Identifier: GPL-2.0 */
#ifndef RUN_HELPER_H
#define RUN_HELPER_H

#include "run/channel.h"
#include "run/mirror.h"

char *helper_start(struct channel *channel, struct mirror *mirror);

#endif /* RUN_HELPER_H */
