/*
 * The stand-in libraries only forward: each function hands its arguments to the method of the same
 * name in dev.varve.cuda.standin, where the interpreter's checked memory is.
 *
 * On x86-64 Linux, the only one that JCuda has natives for, every integer or pointer argument
 * fills one 64-bit slot, so a function is known by its name and its number of arguments.
 */
#include <stdarg.h>

long standin_forward(const char *name, int count, long first, va_list rest);

#define FORWARD(name, count)                                  \
  long name(long first, ...) {                                \
    va_list rest;                                             \
    va_start(rest, first);                                    \
    long result = standin_forward(#name, count, first, rest); \
    va_end(rest);                                             \
    return result;                                            \
  }
