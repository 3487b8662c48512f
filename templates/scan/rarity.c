/* The model of ordinary text. Its figures are rounded estimates, in parts per ten thousand. */
#include "scan/rarity.h"

#define PART 1e-4F

/* clang-format off */
static const uint16_t ascii_parts[128] = {
/*                                               tab   LF            CR                */
       2,   1,   1,   1,   1,   1,   1,   1,   1,  40, 230,   1,   1,  30,   1,   1,
       1,   1,   1,   1,   1,   1,   1,   1,   1,   1,   1,   1,   1,   1,   1,   1,
/*          !    "    #    $    %    &    '    (    )    *    +    ,    -    .    /    */
    1700,  12,  60,  20,   4,   5,   5,  60,  60,  60,  15,   8, 110,  60, 150,  40,
/*     0    1    2    3    4    5    6    7    8    9    :    ;    <    =    >    ?    */
      70,  60,  45,  28,  24,  24,  20,  18,  18,  18,  60,  20,   8,  45,  12,  14,
/*     @    A    B    C    D    E    F    G    H    I    J    K    L    M    N    O    */
       3,  32,  14,  24,  18,  30,  14,  11,  14,  42,   4,   5,  20,  18,  22,  22,
/*     P    Q    R    S    T    U    V    W    X    Y    Z    [    \    ]    ^    _    */
      18,   2,  22,  34,  38,  10,   5,  15,   3,  10,   2,  14,   8,  14,   1,  70,
/*     `    a    b    c    d    e    f    g    h    i    j    k    l    m    n    o    */
       3, 480,  90, 190, 230, 780, 140, 115, 240, 430,  11,  48, 280, 155, 430, 460,
/*     p    q    r    s    t    u    v    w    x    y    z    {    |    }    ~         */
     135,   7, 400, 420, 570, 190,  55,  95,  24, 115,   8,   8,   4,   8,   1,   1,
};

/* The small Russian letters from U+0430 on, among letters. */
static const uint16_t cyrillic_parts[32] = {
     800, 160, 450, 170, 300, 850,  95, 165, 735, 120, 350, 440, 320, 670, 1100, 280,
     470, 550, 630, 260,  26,  95,  48, 145,  73,  36,   4, 190, 175,  32,   64, 200,
};
/* clang-format on */

enum { CAPITAL_A = 0x410, SMALL_A = 0x430, LETTERS = 32, SMALL_PER_CAPITAL = 20 };

/* The units of Russian letters, given the digest that tells each letter from the others. */
static void add_cyrillic(trx_rarity *rarity, uint8_t digest_mask, float weight)
{
    for (unsigned letter = 0; letter < LETTERS; letter++) {
        float share = weight * PART * (float)cyrillic_parts[letter];
        rarity->shares[0x80 | ((SMALL_A + letter) & digest_mask)] += share;
        rarity->shares[0x80 | ((CAPITAL_A + letter) & digest_mask)] += share / SMALL_PER_CAPITAL;
    }
}

static void add_evenly(trx_rarity *rarity, unsigned first, unsigned last, float total)
{
    for (unsigned digest = first; digest <= last; digest++)
        rarity->shares[digest] += total / (float)(last - first + 1);
}

void trx_rarity_fill(trx_rarity *rarity, unsigned unit_bits)
{
    for (unsigned digest = 0; digest < 256; digest++)
        rarity->shares[digest] = PART * (digest < 128 ? (float)ascii_parts[digest] : 1.0F);
    if (unit_bits > 8) {
        add_cyrillic(rarity, 0x7F, 0.6F);
        add_evenly(rarity, 0x80, 0xFF, 0.4F); /* Chinese has far more characters than digests */
        return;
    }
    add_cyrillic(rarity, 0x3F, 0.3F);
    add_evenly(rarity, 0x80, 0xBF, 0.2F);
    add_evenly(rarity, 0xC2, 0xC5, 0.02F);  /* the lead bytes of accented Latin, */
    add_evenly(rarity, 0xD0, 0xD1, 0.4F);   /* of Cyrillic, */
    add_evenly(rarity, 0xE2, 0xE2, 0.002F); /* of punctuation, */
    add_evenly(rarity, 0xE3, 0xE9, 0.15F);  /* and of Chinese and Japanese */
}

float trx_chance_of(const trx_rarity *rarity, const trx_digests *digests)
{
    uint8_t members[256];
    float halves[2] = {0, 0};
    for (unsigned index = trx_digests_list(digests, members); index-- > 0;)
        halves[members[index] >> 7] += rarity->shares[members[index]];
    /* A class that admits ASCII is mostly used on ASCII. */
    float chance = trx_digests_have_ascii(digests) ? halves[0] + 0.1F * halves[1] : halves[1];
    return TRX_MIN(chance, 1.0F);
}

float trx_chance_of_run(const trx_rarity *rarity, const trx_digests *digests, size_t length)
{
    const float word_goes_on = 0.6F;
    float chance = trx_chance_of(rarity, digests);
    float goes_on = TRX_MIN(trx_chance_in_context(chance), word_goes_on);
    if (trx_digests_have(digests, ' '))
        goes_on = TRX_MAX(goes_on, chance);
    for (size_t index = 1; index < length; index++)
        chance *= goes_on;
    return chance;
}
