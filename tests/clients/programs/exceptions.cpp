/* Leaves every engine from a callout, by a C++ exception and by longjmp, and counts what leaks.
 * tools/portability runs it on other platforms too. It prints only what is wrong. */
#include <pcre2.h>
#include <trirex.h>
#ifdef WITH_PCRE1
#include <pcre.h>
#endif

#include <csetjmp>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <vector>

namespace {

enum class Exit { exception, long_jump };
struct Thrown {};

Exit way_out;
std::jmp_buf target;
long live_blocks;
int failures;

void expect(bool holds, const std::string &what, const char *fault)
{
    if (!holds) {
        std::printf("%s, by %s: %s\n", what.c_str(),
                    way_out == Exit::exception ? "exception" : "longjmp", fault);
        failures++;
    }
}

int leave()
{
    if (way_out == Exit::exception)
        throw Thrown();
    std::longjmp(target, 1);
}

template <class Call> __attribute__((noinline)) bool is_left_by_jump(Call call)
{
    if (setjmp(target))
        return true;
    call();
    return false;
}

/* The values live in the registers that a callee must preserve, which unwinding has to restore. */
template <class Call> __attribute__((noinline)) bool is_left(Call call)
{
    if (way_out == Exit::long_jump)
        return is_left_by_jump(call);
    static volatile long source[] = {2, 3, 5, 7, 11, 13, 17, 19};
    long a = source[0], b = source[1], c = source[2], d = source[3];
    long e = source[4], f = source[5], g = source[6], h = source[7];
    try {
        call();
    } catch (const Thrown &) {
        return a == 2 && b == 3 && c == 5 && d == 7 && e == 11 && f == 13 && g == 17 && h == 19;
    }
    return false;
}

std::vector<PCRE2_UCHAR> units(const std::string &text)
{
    return std::vector<PCRE2_UCHAR>(text.begin(), text.end());
}

/* A compiled pattern, with match data and a context whose allocator counts its blocks. */
struct Search {
    std::string name;
    std::vector<PCRE2_UCHAR> text;
    pcre2_general_context *memory;
    pcre2_code *code;
    pcre2_match_data *data;
    pcre2_match_context *context;

    Search(const std::string &name, const std::string &pattern, const std::string &subject)
        : name(name), text(units(subject))
    {
        int error;
        PCRE2_SIZE offset;
        live_blocks = 0;
        memory = pcre2_general_context_create(
            [](size_t bytes, void *) { return live_blocks++, std::malloc(bytes); },
            [](void *block, void *) { live_blocks--, std::free(block); }, nullptr);
        code = pcre2_compile(units(pattern).data(), pattern.size(), 0, &error, &offset, nullptr);
        data = pcre2_match_data_create_from_pattern(code, memory);
        context = pcre2_match_context_create(memory);
        pcre2_jit_compile(code, PCRE2_JIT_COMPLETE);
        pcre2_set_callout(
            context, [](pcre2_callout_block *, void *) { return leave(); }, nullptr);
    }

    ~Search()
    {
        pcre2_match_context_free(context);
        pcre2_match_data_free(data);
        pcre2_code_free(code);
        pcre2_general_context_free(memory);
        expect(live_blocks == 0, name, "memory leaks");
    }

    int match()
    {
        return pcre2_match(code, text.data(), text.size(), 0, 0, data, context);
    }

    template <class Call> void expect_to_leave(Call call)
    {
        for (int round = 0; round < 2; round++)
            expect(is_left(call), name, "the caller is not reached intact");
    }
};

/* The text is long enough for the backtracking stack to reach the heap. */
const char pattern[] = "^(a|ab)*(?C1)c";
const std::string subject = std::string(5000, 'a') + "c";

void leave_engine(uint32_t engine, const std::string &pattern, bool is_cancellable)
{
    static const volatile int flag = 0;
    std::string name = "engine " + std::to_string(engine) + " on " + pattern.substr(0, 20);
    Search search(name, pattern, subject);
    trirex_set_engine(search.context, engine);
    if (is_cancellable)
        trirex_set_cancel_flag(search.context, &flag);
    search.expect_to_leave([&] { search.match(); });

    uint32_t has_jit;
    pcre2_config(PCRE2_CONFIG_JIT, &has_jit);
    pcre2_set_callout(
        search.context, [](pcre2_callout_block *, void *) { return 0; }, nullptr);
    expect(search.match() > 0, search.name, "the match data is of no use afterwards");
    if (engine == TRIREX_ENGINE_MACHINE_CODE && has_jit)
        expect(trirex_get_engine(search.data) == engine, search.name, "no machine code ran");
}

void leave_dfa_match()
{
    Search search("pcre2_dfa_match", pattern, subject);
    int workspace[1000];
    search.expect_to_leave([&] {
        pcre2_dfa_match(search.code, search.text.data(), search.text.size(), 0, 0, search.data,
                        search.context, workspace, 1000);
    });
}

void leave_substitution(bool from_its_own_callout)
{
    Search search("pcre2_substitute", pattern, subject);
    trirex_set_engine(search.context, TRIREX_ENGINE_MACHINE_CODE);
    if (from_its_own_callout) {
        pcre2_set_callout(search.context, nullptr, nullptr);
        pcre2_set_substitute_callout(
            search.context, [](pcre2_substitute_callout_block *, void *) { return leave(); },
            nullptr);
    }
    search.expect_to_leave([&] {
        PCRE2_UCHAR replacement[] = {'$', '1'}, output[16];
        PCRE2_SIZE length = 16;
        pcre2_substitute(search.code, search.text.data(), search.text.size(), 0,
                         PCRE2_SUBSTITUTE_GLOBAL, search.data, search.context, replacement, 2,
                         output, &length);
    });
}

#ifdef WITH_PCRE1
/* There is no match data to own the heap, so the text is short. Repeating it earns machine code. */
void leave_pcre1()
{
    const char *error;
    int offset, vector[30], workspace[100];
    live_blocks = 0;
    pcre_malloc = [](size_t bytes) { return live_blocks++, std::malloc(bytes); };
    pcre_free = [](void *block) { live_blocks--, std::free(block); };
    pcre *code = pcre_compile(pattern, 0, &error, &offset, nullptr);
    pcre_extra *extra = pcre_study(code, PCRE_STUDY_JIT_COMPILE, &error);
    auto match = [&] { pcre_exec(code, extra, "aac", 3, 0, 0, vector, 30); };
    for (int round = 0; round < 2; round++) {
        pcre_callout = [](pcre_callout_block *) { return leave(); };
        expect(is_left(match), "pcre_exec", "the caller is not reached intact");
        pcre_callout = [](pcre_callout_block *) { return 0; };
        for (int call = 0; call < 50000; call++)
            match();
    }
    pcre_callout = [](pcre_callout_block *) { return leave(); };
    expect(is_left([&] { pcre_dfa_exec(code, extra, "aac", 3, 0, 0, vector, 30, workspace, 100); }),
           "pcre_dfa_exec", "the caller is not reached intact");
    pcre_free_study(extra);
    pcre_free(code);
    expect(live_blocks == 0, "PCRE1", "memory leaks");
}
#endif

} // namespace

int main()
{
    /* So many groups make a frame of several pages, and callouts that go through C. */
    std::string with_many_groups = pattern;
    for (int group = 0; group < 400; group++)
        with_many_groups += "()";
    for (Exit way : {Exit::exception, Exit::long_jump}) {
        way_out = way;
        for (uint32_t engine = TRIREX_ENGINE_AUTO; engine <= TRIREX_ENGINE_SCAN; engine++) {
            leave_engine(engine, pattern, false);
            leave_engine(engine, pattern, true);
            leave_engine(engine, with_many_groups, false);
        }
        leave_dfa_match();
        leave_substitution(false);
        leave_substitution(true);
#ifdef WITH_PCRE1
        leave_pcre1();
#endif
    }
    return failures != 0;
}
