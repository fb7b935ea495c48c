"""The languages spelt out, with no code in common with the package."""

from itertools import accumulate


def rotations(word):
    return [word[start:] + word[:start] for start in range(len(word))]


def sums(word):
    return [0, *accumulate(map(int, word))]


def prefix_normal(word):
    total = sums(word)
    ends = range(len(word) + 1)
    return all(
        total[end] - total[start] <= total[end - start] for end in ends for start in range(end)
    )


def necklace(word):
    return all(word >= turned for turned in rotations(word))


def dyck(word):
    heights = [2 * ones - length for length, ones in enumerate(sums(word))]
    return min(heights) == 0 == heights[-1]


ANY_ALPHABET = {
    "all": lambda word: True,
    "pnw": prefix_normal,
    "necklace": necklace,
    "lyndon": lambda word: word != "" and all(word > turned for turned in rotations(word)[1:]),
    "prenecklace": lambda word: all(word[: len(word) - k] >= word[k:] for k in range(len(word))),
    "bracelet": lambda word: necklace(word) and all(word >= own for own in rotations(word[::-1])),
    "palindrome": lambda word: word == word[::-1],
    "lukasiewicz": lambda word: (
        sums(word)[-1] == len(word)
        and all(total >= length for length, total in enumerate(sums(word)))
    ),
    "pnw & !necklace": lambda word: prefix_normal(word) and not necklace(word),
}
BINARY = {
    **ANY_ALPHABET,
    "dyck": dyck,
    "reversible": lambda word: word >= word[::-1],
    "avoid:2 | dyck": lambda word: "011" not in word or dyck(word),
}


def slack_step(slack, one):
    return slack + 1 if one else slack - 1 if slack else None


def ballot(word):
    return all(length - 2 * ones <= 3 for length, ones in enumerate(sums(word)))
