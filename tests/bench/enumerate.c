/* Prints the weight distribution of a linear code over GF(q), q <= 9, as JSON, by enumerating the
 * codewords. It shares no code with the crate, so the benchmark uses it as an independent check.
 *
 * The one argument is a file of integers: q, the length, the dimension, and then the rows of the
 * generator matrix. A field element is an integer whose digits in base p, the characteristic, are
 * its coefficients as a polynomial in the field's generator. */
#include <stdio.h>

enum { LONGEST = 256, MOST_ROWS = 40, LARGEST_Q = 9 };
typedef unsigned char Word[LONGEST];

/* `padded` is the length rounded up to a multiple of 64. */
static int q, p, length, padded, dimension;
/* multiples[row][c] is c times that row of the generator matrix. */
static Word multiples[MOST_ROWS][LARGEST_Q];
/* counts[w] is the number of codewords of weight w found so far. */
static unsigned long long counts[LONGEST + 1];

/* Converts a field element to the form that a Word stores. For q = 9, each of the two base-3 digits
 * gets four bits, so that `add` can add them without a carry. Other fields need no change. */
static int spread(int a) { return q == 9 ? a % 3 + a / 3 * 16 : a; }

/* Returns the sum of two field elements. */
static int sum(int a, int b) { return p == 2 ? a ^ b : (a % p + b % p) % p + (a / p + b / p) % p * p; }

/* Returns the sum of `times` copies of a field element. */
static int scaled(int a, int times) { return times == 0 ? 0 : sum(a, scaled(a, times - 1)); }

/* Returns b times the field's generator a. The fields are defined by their Conway polynomials:
 * a^2 = a + 1 for q = 4 and 9, and a^3 = a + 1 for q = 8. */
static int times_a(int b) { return sum(b * p % q, scaled(p + 1, b * p / q)); }

/* Returns the product of two field elements. */
static int product(int a, int b) { return b == 0 ? 0 : sum(scaled(a, b % p), b < p ? 0 : product(times_a(a), b / p)); }

/* Sets the Word `out` to the sum of the Words a and b. */
static void add(unsigned char *restrict out, const unsigned char *restrict a, const unsigned char *restrict b) {
    const unsigned char modulus = p;
    const int n = padded;
    if (p == 2) {
        for (int i = 0; i < n; i++) out[i] = a[i] ^ b[i];
        return;
    }
    for (int i = 0; i < n; i++) {
        unsigned char both = a[i] + b[i];
        unsigned char low = both & 15, high = both >> 4;
        out[i] = both - (low >= modulus ? modulus : 0) - (high >= modulus ? 16 * modulus : 0);
    }
}

/* Adds to `counts` the weight of `word` plus each linear combination of the first `rows` rows. Each
 * such codeword counts q - 1 times, once for each of its nonzero multiples. */
static void weigh(const Word word, int rows) {
    if (rows == 0) {
        unsigned char weight = 0;
        for (int i = 0; i < padded; i++) weight += word[i] != 0;
        counts[weight] += q - 1;
        return;
    }
    Word next;
    for (int c = 0; c < q; c++) {
        add(next, word, multiples[rows - 1][c]);
        weigh(next, rows - 1);
    }
}

int main(int argc, char **argv) {
    FILE *file = argc == 2 ? fopen(argv[1], "r") : NULL;
    if (!file || fscanf(file, "%d %d %d", &q, &length, &dimension) != 3) return 2;
    if (q > LARGEST_Q || length >= LONGEST || dimension > MOST_ROWS) return 2;
    p = q % 2 == 0 ? 2 : q % 3 == 0 ? 3 : q;
    padded = (length + 63) / 64 * 64;
    for (int row = 0; row < dimension; row++) {
        for (int i = 0, entry; i < length; i++) {
            if (fscanf(file, "%d", &entry) != 1) return 2;
            for (int c = 0; c < q; c++) multiples[row][c][i] = spread(product(entry, c));
        }
    }

    /* Every nonzero message is a multiple of exactly one whose last nonzero symbol is 1. */
    counts[0] = 1;
    for (int last = 0; last < dimension; last++) weigh(multiples[last][1], last);
    for (int weight = 0; weight <= length; weight++) {
        if (counts[weight]) printf("%s\"%d\":%llu", weight ? "," : "{", weight, counts[weight]);
    }
    puts("}");
}
