/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HOST_FUZZ_H
#define HOST_FUZZ_H

#include <stddef.h>

int LLVMFuzzerTestOneInput(const unsigned char *bytes, size_t size);

#endif /* HOST_FUZZ_H */
