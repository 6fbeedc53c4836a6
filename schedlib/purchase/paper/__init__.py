"""What the paper on purchase discounts says, in plain Python. Its parts have no numbers. Read in this order.

part                       module        what it holds                                      lesson
introduction               ../instance   the problem; ../costs prices a schedule            02
a property of the optimum  theorem       the pull-back in the proof                         02
the integer programme      ilp           (1) to (9)                                         03
the approximate algorithm  heuristic     steps 1 to 5; step 6 is `cost`                     03

`solve(instance, "paper")` runs the heuristic, and `solve(instance, "exact", form="paper")` the ILP. docs/claims.md
lists what we chose where the paper is silent.
"""
