/* The model of ordinary text. Its figures are rounded estimates, in parts per ten thousand. */
#include "scan/frequencies.h"

#define PART 1e-4F

/* clang-format off */
/* The sum of every subset of four frequencies, so that a set is weighed a nibble at a time. */
#define SUMS(a, b, c, d) {                                                                         \
    0, (a), (b), (a) + (b), (c), (a) + (c), (b) + (c), (a) + (b) + (c), (d), (a) + (d), (b) + (d), \
    (a) + (b) + (d), (c) + (d), (a) + (c) + (d), (b) + (c) + (d), (a) + (b) + (c) + (d)}

static const uint16_t ascii_parts[32][16] = {
    SUMS(   2,    1,    1,    1), SUMS(   1,    1,    1,    1),
    SUMS(   1,   40,  230,    1), SUMS(   1,   30,    1,    1), /* tab LF CR */
    SUMS(   1,    1,    1,    1), SUMS(   1,    1,    1,    1),
    SUMS(   1,    1,    1,    1), SUMS(   1,    1,    1,    1),
    SUMS(1700,   12,   60,   20), SUMS(   4,    5,    5,   60), /* space ! " # $ % & ' */
    SUMS(  60,   60,   15,    8), SUMS( 110,   60,  150,   40), /* ( ) * + , - . / */
    SUMS(  70,   60,   45,   28), SUMS(  24,   24,   20,   18), /* 0 1 2 3 4 5 6 7 */
    SUMS(  18,   18,   60,   20), SUMS(   8,   45,   12,   14), /* 8 9 : ; < = > ? */
    SUMS(   3,   32,   14,   24), SUMS(  18,   30,   14,   11), /* @ A B C D E F G */
    SUMS(  14,   42,    4,    5), SUMS(  20,   18,   22,   22), /* H I J K L M N O */
    SUMS(  18,    2,   22,   34), SUMS(  38,   10,    5,   15), /* P Q R S T U V W */
    SUMS(   3,   10,    2,   14), SUMS(   8,   14,    1,   70), /* X Y Z [ \ ] ^ _ */
    SUMS(   3,  480,   90,  190), SUMS( 230,  780,  140,  115), /* ` a b c d e f g */
    SUMS( 240,  430,   11,   48), SUMS( 280,  155,  430,  460), /* h i j k l m n o */
    SUMS( 135,    7,  400,  420), SUMS( 570,  190,   55,   95), /* p q r s t u v w */
    SUMS(  24,  115,    8,    8), SUMS(   4,    8,    1,    1), /* x y z { | } ~ */
};

/* The small Russian letters from U+0430 on, among letters. */
static const uint16_t cyrillic_parts[32] = {
     800, 160, 450, 170, 300, 850,  95, 165, 735, 120, 350, 440, 320, 670, 1100, 280,
     470, 550, 630, 260,  26,  95,  48, 145,  73,  36,   4, 190, 175,  32,   64, 200,
};
/* clang-format on */

enum { CAPITAL_A = 0x410, SMALL_A = 0x430, LETTERS = 32, SMALL_PER_CAPITAL = 20 };

/* The share of Russian letters whose last unit has this digest, of which the mask is kept. */
static float cyrillic_frequency(unsigned digest, unsigned mask)
{
    unsigned small = (digest - SMALL_A) & mask, capital = (digest - CAPITAL_A) & mask;
    if (small < LETTERS)
        return PART * (float)cyrillic_parts[small];
    return capital < LETTERS ? PART / SMALL_PER_CAPITAL * (float)cyrillic_parts[capital] : 0;
}

static float utf8_frequency(unsigned byte)
{
    if (byte < 0xC0)
        return 0.3F * cyrillic_frequency(byte, 0x3F) + 0.2F / 64;
    if (byte >= 0xC2 && byte <= 0xC5) /* accented Latin */
        return 0.005F;
    if (byte == 0xD0 || byte == 0xD1) /* Cyrillic */
        return 0.2F;
    if (byte == 0xE2) /* punctuation */
        return 0.002F;
    return byte >= 0xE3 && byte <= 0xE9 ? 0.021F : PART; /* Chinese and Japanese */
}

float trx_frequency(unsigned unit_bits, uint8_t digest)
{
    unsigned row = digest / 4U;
    if (digest < 128)
        return PART * (float)ascii_parts[row][1 << digest % 4];
    /* Chinese has far more characters than there are digests, and fills them evenly. */
    return unit_bits == 8 ? utf8_frequency(digest)
                          : 0.6F * cyrillic_frequency(digest, 0x7F) + 0.4F / 128;
}

void trx_nibble_frequencies(unsigned unit_bits, float share_beyond_ascii, float lows[16],
                            float highs[16])
{
    unsigned low_parts[16] = {0}, high_parts[16] = {0};
    for (unsigned group = 0; group < TRX_COUNT(ascii_parts); group++) {
        high_parts[group / 4] += ascii_parts[group][15];
        TRX_UNROLL
        for (unsigned member = 0; member < 4; member++)
            low_parts[group % 4 * 4 + member] += ascii_parts[group][1 << member];
    }
    /* Where there is little beyond ASCII, how it is spread is of no account. */
    float spread = share_beyond_ascii < 0.5F ? share_beyond_ascii : 0;
    for (unsigned nibble = 0; nibble < 16; nibble++) {
        lows[nibble] = (1 - share_beyond_ascii) * PART * (float)low_parts[nibble] + spread / 16;
        highs[nibble] =
            nibble < 8 ? (1 - share_beyond_ascii) * PART * (float)high_parts[nibble] : spread / 8;
    }
    for (unsigned digest = 128; digest < 256 && spread == 0; digest++) {
        float frequency = share_beyond_ascii * trx_frequency(unit_bits, (uint8_t)digest);
        lows[digest % 16] += frequency;
        highs[digest / 16] += frequency;
    }
}

float trx_frequency_of_ascii_nibbles(unsigned lows, unsigned highs)
{
    unsigned parts = 0;
    for (highs &= 0xFF; highs; highs &= highs - 1) {
        const uint16_t(*sums)[16] = &ascii_parts[(size_t)4 * trx_lowest_bit(highs)];
        parts += sums[0][lows & 15] + sums[1][lows >> 4 & 15] + sums[2][lows >> 8 & 15] +
                 sums[3][lows >> 12];
    }
    return PART * (float)parts;
}

static float chance_in_ascii(const trx_digests *digests)
{
    unsigned parts = 0;
    for (size_t word = 0; word < 2; word++) {
        const uint16_t(*sums)[16] = ascii_parts + 16 * word;
        for (uint64_t rest = digests->bits[word]; rest; rest >>= 4)
            parts += (*sums++)[rest & 15];
    }
    return PART * (float)parts;
}

static float chance_beyond_ascii(unsigned unit_bits, const trx_digests *digests)
{
    float chance = 0;
    for (unsigned word = 2; word < 4; word++) {
        /* A broad set is taken for all of its quarter, which spares adding it up. */
        if (digests->bits[word] && trx_count_bits(digests->bits[word]) > 48) {
            chance += 0.5F;
            continue;
        }
        for (uint64_t rest = digests->bits[word]; rest; rest &= rest - 1)
            chance += trx_frequency(unit_bits, (uint8_t)(64 * word + trx_lowest_bit(rest)));
    }
    return chance;
}

float trx_chance_of(unsigned unit_bits, const trx_digests *digests)
{
    float chance = chance_beyond_ascii(unit_bits, digests);
    /* A class that admits ASCII is mostly used on ASCII. */
    if (trx_digests_have_ascii(digests))
        chance = chance_in_ascii(digests) + 0.1F * chance;
    return TRX_MIN(chance, 1.0F);
}

float trx_chance_of_run(unsigned unit_bits, const trx_digests *digests, size_t length)
{
    const float word_goes_on = 0.6F;
    float chance = trx_chance_of(unit_bits, digests);
    float goes_on = TRX_MIN(trx_chance_in_context(chance), word_goes_on);
    if (trx_digests_have(digests, ' '))
        goes_on = TRX_MAX(goes_on, chance);
    for (size_t index = 1; index < length; index++)
        chance *= goes_on;
    return chance;
}
