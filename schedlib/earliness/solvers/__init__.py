"""What we add: a block 1, MB3H compiled, dispatching rules, a local search, and two ways to a proof."""
