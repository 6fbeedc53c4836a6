"""What every solver runs on: the clock, the choice of method, CP-SAT, a second process, and the compiler."""
