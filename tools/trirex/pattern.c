/* The pattern of a command line. Tested in tests/tools/command_test.py. */
#include "trirex/pattern.h"

#include "common/terminal.h"
#include "trirex/display.h"

enum { CONTEXT_BEFORE = 48, CONTEXT_AFTER = 24 };

/* PCRE2_LITERAL excludes UCP and MULTILINE, without which -w and -x would miss matches. */
static void escape_literal(user_pattern *pattern)
{
    text escaped = EMPTY_TEXT(32);
    for (size_t i = 0; i < pattern->characters.length; i++) {
        uint32_t c = view_at(text_view(&pattern->characters), i);
        if (c < 0x80 && !is_letter_or_digit(c))
            text_add_unit(&escaped, '\\');
        text_add_unit(&escaped, c);
    }
    text_free(&pattern->characters);
    pattern->characters = escaped;
    pattern->options.compile &= ~PCRE2_LITERAL;
}

bool pattern_read(user_pattern *to, const arguments *args)
{
    if (args->operand_count > 0)
        return pattern_from_text(to, args, view_of_string(args->operands[0]));
    *to = (user_pattern){.characters = EMPTY_TEXT(32)};
    return complain("a pattern is needed; --help shows how");
}

bool pattern_from_text(user_pattern *to, const arguments *args, view source)
{
    *to = (user_pattern){.characters = EMPTY_TEXT(32), .options = args->options};
    text_add_with_strays(&to->characters, source);

    const library *libraries[WIDTH_COUNT];
    if (chosen_libraries(args, libraries) == 0)
        return false;
    uint32_t *options = &to->options.compile;
    if ((*options & PCRE2_LITERAL) &&
        (to->options.extra & (PCRE2_EXTRA_MATCH_WORD | PCRE2_EXTRA_MATCH_LINE)))
        escape_literal(to);
    if (!args->no_utf && library_config_number(libraries[0], PCRE2_CONFIG_UNICODE)) {
        bool ucp = !args->ascii && !(*options & (PCRE2_LITERAL | PCRE2_NEVER_UCP));
        *options |= PCRE2_UTF | (ucp ? PCRE2_UCP : 0);
    }
    to->utf = options_choose_utf(&to->options, text_view(&to->characters));
    return true;
}

bool encode_argument(encoded *to, const text *characters, int width, bool utf)
{
    *to = encode(text_view(characters), width, utf);
    return characters_fit(text_view(characters), width, utf) ||
           complain("without UTF, the text has a character that does not fit in %d bits", width);
}

void show_pattern_error(const user_pattern *pattern, size_t character, int number, const char *why)
{
    view characters = text_view(&pattern->characters);
    text line = EMPTY_TEXT(8);
    add_tail(&line, view_slice(characters, 0, character), CONTEXT_BEFORE);
    size_t column = terminal_columns(text_view(&line));
    add_head(&line, view_slice(characters, character, characters.length), CONTEXT_AFTER);
    text place = EMPTY_TEXT(8);
    if (pattern->file)
        text_add_format(&place, "%s:%zu: ", pattern->file, pattern->line);
    complain("%sbad pattern: %s (error %d at offset %zu)\n  %s\n  %*s^", text_string(&place), why,
             number, character, text_string(&line), (int)column, "");
    text_free(&place);
    text_free(&line);
}

void *pattern_compile(const user_pattern *pattern, const library *api)
{
    encoded units;
    compile_error error = {0};
    void *code = NULL;
    if (encode_argument(&units, &pattern->characters, api->width, pattern->utf)) {
        code = compile_with_options(api, text_view(&units.units), &pattern->options, &error);
        if (!code)
            show_pattern_error(pattern, encoded_character_at(&units, error.offset), error.number,
                               library_error_message(api, error.number).chars);
    }
    encoded_free(&units);
    return code;
}
