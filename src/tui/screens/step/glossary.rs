//! The glossary that the help shows for the paper's algorithms on the Step screen.

/// The Step screen's symbols, each with its meaning, for the help.
pub const GLOSSARY: &[(&str, &str)] = &[
    (
        "q, n",
        "A word is n beads, each an element of GF(q), the field with q elements. It is written as a polynomial.",
    ),
    (
        "λ",
        "A shift rotates a word and multiplies the bead that wraps round by λ. After ord(λ)·n shifts every word is back.",
    ),
    (
        "t, i",
        "A test asks if shifting i times and scaling by t fixes a nonzero word, that is, leaves it unchanged. It is a match when tλ-exp = 1.",
    ),
    (
        "g, G, k",
        "g is gcd(n, i), which the paper stores as gcdiv[i]. Shifts with the same g form a group G. j numbers the groups, and k is a shift within one.",
    ),
    ("texp", "t^(n/g), the same for a whole group. Its exponent n/g is stored as nbygcd[j]."),
    ("tλ-exp", "texp · λ-exp, where λ-exp is λ^(i/g). Algorithm 3.1 writes it tλ-exp[i]."),
    (
        "a, a²",
        "If q is not prime, each nonzero element is a power of a. To multiply, add exponents mod q − 1. The key under the parameters gives their integers.",
    ),
    (
        "count",
        "Each match, shown as [1], fixes q^g − 1 words. Every nonzero class collects one of those for each test, so count / tests is their number.",
    ),
    (
        "a b C",
        "Among the words, a letter marks each class. That is a capital while its words are fixed. Click a word to follow it; ✗ is where it lands.",
    ),
];
