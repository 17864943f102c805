"""Arb and FLINT's side of a row. See flint.rs.

The first line of input is the job, and gets the results. Each later line runs it once more. Arb gets
the least precision that reaches the accuracy, and its entries are converted outside the timing. Both
get the quickest of their algorithms that prove a result.
"""

import json
import sys
import timeit

from flint import arb, arb_mat, ctx, fmpq, fmpq_mat

job = json.loads(sys.stdin.readline())
order, digits = job["order"], job["digits"]
A, B = (fmpq_mat(order, len(job[m]) // order, [fmpq(x) for x in job[m]]) for m in "ab")


def prepare(algorithm, bits):
    """A function that does the work, and returns a matrix."""
    ctx.prec = bits
    a, b = (A, B) if digits is None else (arb_mat(A), arb_mat(B))
    return {
        "solve": lambda: a.solve(b, algorithm=algorithm),
        "product": lambda: a * b,
        "inverse": a.inv,
        "determinant": lambda: arb_mat([[a.det()]]),
    }[job["work"]]


def least_bits(algorithm):
    """The least precision, in steps of 4 bits, at which no radius is above the tolerance."""
    if digits is None:
        return 53
    bits = digits * 10 // 3 // 4 * 4
    while True:
        try:
            excess = max(x.rad() for x in prepare(algorithm, bits)().entries()) * arb(10) ** digits
        except ZeroDivisionError:  # The ball of a pivot holds zero.
            bits += 32
            continue
        if excess <= 1:
            return bits
        bits += 4 * max(1, int(float(excess.log()) / 3))


def exactly(x):
    if digits is None:
        return x
    mantissa, exponent = x.mid().man_exp()
    return mantissa * fmpq(2) ** int(exponent)


# At a high order, elimination without fractions is too slow to be worth a trial.
if digits is None:
    algorithms = ["fflu", "dixon"] if order < 40 else [None, "dixon"]
else:
    algorithms = ["lu", "precond"] if job["work"] == "solve" else [None]
choices = [(algorithm, least_bits(algorithm)) for algorithm in algorithms]
if len(choices) > 1:
    choices.sort(key=lambda choice: min(timeit.repeat(prepare(*choice), number=1, repeat=3)))

run = prepare(*choices[0])
print(*map(exactly, run().entries()), flush=True)
for _ in sys.stdin:
    run()
    print(flush=True)
