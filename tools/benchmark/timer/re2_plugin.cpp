/* RE2 as an engine for the timer. It reads bytes as Latin-1 unless the work is Unicode. */
#include "engine.h"

#include <memory>
#include <re2/re2.h>
#include <string>
#include <vector>

static std::unique_ptr<RE2> regex;
static std::vector<re2::StringPiece> groups;

static const char *compile(const engine_job *job)
{
    RE2::Options options;
    options.set_encoding(job->unicode ? RE2::Options::EncodingUTF8 : RE2::Options::EncodingLatin1);
    options.set_case_sensitive(!job->caseless);
    options.set_max_mem(64 << 20);
    options.set_log_errors(false);
    std::string pattern(static_cast<const char *>(job->pattern), job->pattern_length);
    regex = std::make_unique<RE2>((job->multiline ? "(?m)" : "") + pattern, options);
    if (!regex->ok())
        return regex->error().c_str();
    groups.resize(job->wants_groups ? 1 + regex->NumberOfCapturingGroups() : 1);
    return nullptr;
}

static int find(const void *subject, size_t length, size_t start, engine_match *found)
{
    re2::StringPiece text(static_cast<const char *>(subject), length);
    if (!regex->Match(text, start, length, RE2::UNANCHORED, groups.data(), int(groups.size())))
        return 0;
    size_t at = size_t(groups[0].data() - text.data());
    *found = engine_match{at, at + groups[0].size(), 0};
    for (const re2::StringPiece &group : groups)
        found->groups_set += group.data() != nullptr;
    return 1;
}

extern "C" const engine plugin_engine = {compile, find, nullptr};
