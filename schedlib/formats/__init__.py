"""Files: reading and writing them safely, their limits, and the tables and lines of numbers that they hold."""
