#ifndef BITROOT_VALIDATE_H
#define BITROOT_VALIDATE_H

#include "core.h"

#endif
