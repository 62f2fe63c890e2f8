/* Prints every plain necklace of length N over Q symbols, one to a line, by the algorithm of
 * Fredricksen, Kessler and Maiorana. The benchmark compares `necklaces list` with this program, and
 * uses its running time as a unit. Q and N are macros, given with -D, so that the compiler can
 * optimise for them. */
#include <stdio.h>
#include <string.h>

static char buffer[1 << 16];

int main(void) {
    char word[N + 1], digits[] = "0123456789abcdefghijklmnopqrstuv", next[128];
    size_t used = 0;
    int period = 1;
    for (int d = 0; d + 1 < Q; d++) next[(int)digits[d]] = digits[d + 1];
    memset(word, '0', N);
    word[N] = '\n';
    for (;;) {
        if (N % period == 0) {
            if (used + N + 1 > sizeof buffer) {
                fwrite(buffer, 1, used, stdout);
                used = 0;
            }
            memcpy(buffer + used, word, N + 1);
            used += N + 1;
        }

        /* Increment the last symbol that is not the greatest, and repeat the prefix up to it. */
        period = N;
        while (period > 0 && word[period - 1] == digits[Q - 1]) period--;
        if (period == 0) break;
        word[period - 1] = next[(int)word[period - 1]];
        for (int i = period; i < N; i++) word[i] = word[i - period];
    }
    fwrite(buffer, 1, used, stdout);
    return 0;
}
