/* One state machine, from the RP2040 datasheet's description of the instructions. */
#include <stdint.h>
typedef uint32_t u;
typedef struct { u clkdiv, execctrl, shiftctrl, pinctrl, pc, x, y, osr, isr, shifted, pins, dirs, taken, bad; double ns; } Sm;
static u low(u bits) { return bits > 31 ? ~0u : (1u << bits) - 1; }
static void put(u *to, u base, u count, u value) { *to = *to & ~(low(count) << base) | (value & low(count)) << base; }
static u source(Sm *s, u which) {
    s->bad |= which == 0 || which == 4 || which == 5;
    return which == 1 ? s->x : which == 2 ? s->y : which == 6 ? s->isr : which == 7 ? s->osr : 0;
}
/* Do one instruction. Return its cycles, or 0 if it waits for data. */
int do_one(Sm *s, u op, u *words, u count, int is_forced) {
    u sides = s->pinctrl >> 29, optional = s->execctrl >> 30 & 1, extra = op >> 8 & 31, to = op >> 5 & 7;
    u bits = (op & 31) ?: 32, full = (s->shiftctrl >> 25 & 31) ?: 32, value = 0, kind = op >> 13;
    u next = is_forced ? s->pc : s->pc == (s->execctrl >> 12 & 31) ? s->execctrl >> 7 & 31 : s->pc + 1 & 31;
    u is_pull = kind == 4 && op & 128, is_auto = s->shiftctrl >> 17 & 1, is_empty = s->shifted >= full;
    if (sides && (!optional || extra & 16)) put(&s->pins, s->pinctrl >> 10 & 31, sides - optional, extra >> 5 - sides);
    if (kind == 3 && is_auto && is_empty || is_pull && (is_empty || !is_auto && !(op & 64))) {
        if (s->taken == count && (kind == 3 || op & 32)) return 0;
        s->osr = s->taken < count ? words[s->taken++] : s->x, s->shifted = 0;
    }
    if (kind == 0) {
        s->bad |= to == 6;
        if (to == 0 || to == 1 && !s->x || to == 2 && s->x-- || to == 3 && !s->y || to == 4 && s->y--
            || to == 5 && s->x != s->y || to == 7 && !is_empty) next = op & 31;
    } else if (kind == 2) {
        uint64_t in = source(s, to) & low(bits), isr = s->isr;
        s->isr = s->shiftctrl >> 18 & 1 ? isr >> bits | in << 32 - bits : isr << bits | in;
    } else if (kind == 3 || kind == 5 || kind == 7) {
        uint64_t osr = s->osr;
        if (kind == 3 && s->shiftctrl >> 19 & 1) value = osr & low(bits), s->osr = osr >> bits;
        else if (kind == 3) value = osr >> 32 - bits, s->osr = osr << bits;
        else value = kind == 7 ? op & 31 : op & 8 ? ~source(s, op & 7) : source(s, op & 7);
        if (kind == 3) s->shifted = s->shifted + bits > 32 ? 32 : s->shifted + bits;
        u base = kind == 7 ? s->pinctrl >> 5 & 31 : s->pinctrl & 31;
        u width = kind == 7 ? s->pinctrl >> 26 & 7 : s->pinctrl >> 20 & 63;
        s->bad |= kind == 5 && (op & 16 || to == 4) || kind == 3 && to == 7;
        if (to == 0 || to == 4) put(to ? &s->dirs : &s->pins, base, width, value);
        if (to == 1) s->x = value;
        if (to == 2) s->y = value;
        if (to == 5) next = value & 31;
        if (to == 6) s->isr = value;
        if (to == 7) s->osr = value, s->shifted = 0;
    } else s->bad |= !is_pull;
    s->pc = next;
    return 1 + (extra & low(5 - sides));
}
/* Run until that time, or until `enough` words are taken. Return how many edges were noted. */
int run(Sm *s, uint16_t *memory, u *words, u count, u enough, double until, double *times, u *levels, int room) {
    int edges = 0;
    while (s->ns < until && s->taken < enough && (!times || edges < room)) {
        u before = s->pins, cycles = do_one(s, memory[s->pc], words, count, 0);
        if (times && s->pins != before) times[edges] = s->ns, levels[edges++] = s->pins;
        s->ns = cycles ? s->ns + cycles * 5.0 * (s->clkdiv >> 8) / 256 : until;
    }
    return edges;
}
