/* Lets clang-cl read MinGW's headers in the place of Microsoft's. It is included before all else.
 */
#include <_mingw.h>

/* They take attributes away from every compiler but gcc, and misplace these two. */
#undef __attribute__
#undef __MINGW_ATTRIB_NORETURN
#undef __MINGW_ATTRIB_DEPRECATED
#define __MINGW_ATTRIB_NORETURN __attribute__((noreturn))
#define __MINGW_ATTRIB_DEPRECATED

/* The compiler itself adds the second argument of Microsoft's _setjmp. */
#define _INC_SETJMP
typedef __declspec(align(16)) long long jmp_buf[32];
int _setjmp(jmp_buf);
__declspec(noreturn) void longjmp(jmp_buf, int);
#define setjmp _setjmp
