#ifndef BITROOT_SYSTEM_H
#define BITROOT_SYSTEM_H

#include "core.h"

#endif
