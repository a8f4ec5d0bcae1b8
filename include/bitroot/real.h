#ifndef BITROOT_REAL_H
#define BITROOT_REAL_H

#include "core.h"

#endif
