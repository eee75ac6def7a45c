"""One short use of each kind of answer."""

import altre

words = ["sun", "set", "sunset", "up", "sunup"]
print(altre.check(words, only="code", witnesses=5).properties["code"].witnesses)
print(altre.prune(words).kept)
print(altre.extend("0|100|110", to="prefix").added)
print(altre.distance(["ACGTAC", "TTGGCC", "ACGTGG"], metric="hamming", within=2).pairs)

z = altre.Language("(ab|ba)*")
print(list(z.dfa().transitions()), z.random(3, length=8, seed=1))
print(altre.monoid(z, count=True).count, [it for it in z.monoid() if it.idempotent])
