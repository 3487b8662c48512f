/* Threads share a regex_t, as POSIX allows. */
#include "pcre2posix.h"

#include <criterion/criterion.h>
#include <pthread.h>

enum { THREADS = 4, ROUNDS = 20000 };

typedef struct {
    const regex_t *regex;
    int dashes, mistakes;
} searcher;

static void *search_often(void *argument)
{
    searcher *own = argument;
    const char *subject = &"----ab"[THREADS - own->dashes];
    for (int round = 0; round < ROUNDS; round++) {
        regmatch_t found[2];
        own->mistakes += regexec(own->regex, subject, 2, found, 0) || found[1].rm_so != own->dashes;
    }
    return NULL;
}

Test(sharing, a_posix_pattern)
{
    regex_t regex;
    cr_assert_eq(regcomp(&regex, "(a+)b", 0), 0);
    pthread_t threads[THREADS];
    searcher searchers[THREADS];
    for (int index = 0; index < THREADS; index++) {
        searchers[index] = (searcher){&regex, index, 0};
        cr_assert_eq(pthread_create(&threads[index], NULL, search_often, &searchers[index]), 0);
    }
    for (int index = 0; index < THREADS; index++) {
        pthread_join(threads[index], NULL);
        cr_expect_eq(searchers[index].mistakes, 0);
    }
    regfree(&regex);
}
