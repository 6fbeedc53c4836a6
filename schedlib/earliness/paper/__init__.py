"""What the MB3H paper says, in plain Python. Its sections have no numbers. Read in this order.

part                   module                what it holds                                   lesson
the problem            ../instance           the data; ../costs times and prices a sequence  06
stage 1, block 1       ../solvers/tardiness  ours, as the paper only cites its own           06
stage 1, block 2       shifting              the delay of the whole sequence                 06
the moves              moves                 API, NAPI, EBSR and EFSR                        07
stage 2, steps 1 to 4  reinsertion           each job with a setup tries better places       07
the experiment         ../generator          Fisher's random instances                       07

`stages`, in ../solvers/mb3h, joins them, with stage 2 compiled. docs/claims.md lists what we chose where the paper is
silent.
"""
