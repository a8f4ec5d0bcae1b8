#ifndef BITROOT_READ_H
#define BITROOT_READ_H

#include "core.h"

#endif
