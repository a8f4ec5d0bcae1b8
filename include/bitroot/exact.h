#ifndef BITROOT_EXACT_H
#define BITROOT_EXACT_H

#include "core.h"

#endif
