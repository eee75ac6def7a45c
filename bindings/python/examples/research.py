"""Enumerates the small codes over {a, b}, and counts those that are alt-induced."""

from itertools import combinations

import altre

WORDS = list(altre.Language("[ab]{1,3}"))

for size in range(1, 5):
    reports = [altre.factor(words, limit=1) for words in combinations(WORDS, size)]
    codes = [report for report in reports if report.code]
    products = sum(bool(report.alt_induced) for report in codes)
    print(f"{size} words: {len(codes)} codes, {products} alt-induced")
