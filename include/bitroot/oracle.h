#ifndef BITROOT_ORACLE_H
#define BITROOT_ORACLE_H

#include "core.h"

#endif
