/* The system's PCRE2, loaded at run time. */
#ifndef TESTS_DIFFERENTIAL_PEER_H
#define TESTS_DIFFERENTIAL_PEER_H

#include "common/library.h"

/* False if the system has no PCRE2 10.42 of that width. Functions that it lacks are NULL. */
bool peer_load(library *peer, int width);

#endif
