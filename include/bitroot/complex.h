#ifndef BITROOT_COMPLEX_H
#define BITROOT_COMPLEX_H

#include "core.h"

#endif
