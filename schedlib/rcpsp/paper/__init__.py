"""What Kochetov and Stolyar's paper says, in plain Python. Read the modules in this order.

section    module            what it holds                                          lesson
1          ../instance       the problem; ../feasibility checks a schedule          08
2.1        lists             job lists, the encoding that the method uses           08
2.1        encodings         the three that it only reviews                         08
2.2        profile           the free units over time, which every decoder keeps    08
2.2        decoders          serial, T-late and parallel                            08
2.2        classes           active, T-late and non-delay schedules                 08
3.1, 3.2   neighbourhoods    block, outgoing network, segment; N_A and N_T          09
3.3        mp                the randomised knapsack rule MP                        09
4.1        first_schedule    the randomised parallel decoder, and Ping-pong         09
4.2        tabu_search       the whole method                                       09

`solve(instance, "paper")` runs a compiled twin, ../solvers/tabu. Lesson 10 repeats section 5 with it, and
docs/claims.md lists what we chose where the paper is silent.
"""
