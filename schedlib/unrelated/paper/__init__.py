"""What Hulianytskyi and Turinsky's paper says, in plain Python. Its parts have no numbers. Read in this order.

part                    module        what it holds                                          lesson
the model, (1) to (10)  ../instance   the data; ../feasibility checks a schedule             04
Algorithm 1             placing       from a permutation to a schedule                       04
the theorem, and (11)   theorem       the round trip in its proof; the theorem is false      04
Algorithm 2             pouring       a lower bound, steps 1 to 7                            05

The paper gives no search. `solve(instance, "paper")` runs ours through a compiled Algorithm 1, in
../solvers/permutations. ../decoders has two repairs of Algorithm 1.
"""
