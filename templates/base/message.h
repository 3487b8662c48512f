/* The text of each error. Tested in tests/build/message_test.c.j2. */
#ifndef TRX_BASE_MESSAGE_H
#define TRX_BASE_MESSAGE_H

/* The ASCII message of a PCRE2_ERROR_ or TRIREX_ERROR_ number, or NULL for any other. */
const char *trx_error_message(int error);

#endif
