"""Times Ambit with JMH and its peers from Python, on the same inputs."""
