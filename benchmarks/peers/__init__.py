"""Other libraries at work on the inputs of a JMH benchmark, called as their users would."""
