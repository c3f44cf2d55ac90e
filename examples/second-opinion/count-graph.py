#!/usr/bin/env python3
"""Usage: count-graph.py FORMULA.cnf GRAPH.cpog

Prints the number of models of a graph that cake_scpog has accepted for the formula.
Each node holds under some share of all assignments. The arguments of a product have
no variable in common, so their shares multiply. Those of a sum have no model in
common, so theirs add.
"""
import math
import sys
from fractions import Fraction

if hasattr(sys, "set_int_max_str_digits"):
    sys.set_int_max_str_digits(0)

with open(sys.argv[1]) as formula:
    lines = [line.split() for line in formula]
if any(words[0].startswith("c") for words in lines if words):
    sys.exit("remove the formula's comments, as one may be a projection")
variables = int(lines[0][2])

shares, roots = {0: Fraction(0)}, []  # the root 0 stands for no model


def share(word):
    literal = int(word)
    if 0 < abs(literal) <= variables:
        return Fraction(1, 2)
    return shares[literal]


with open(sys.argv[2]) as graph:
    for words in map(str.split, graph):
        if len(words) < 2 or words[0] == "c":
            continue
        if words[0] == "r":
            roots.append(words[1])
        elif words[1] == "p":
            shares[int(words[2])] = math.prod(map(share, words[3:-1]))
        elif words[1] == "s":
            shares[int(words[2])] = share(words[3]) + share(words[4])

(root,) = roots
print(share(root) * 2**variables)
